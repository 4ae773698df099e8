import { Pipe, Tcp, Transfer } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { Conformance } from "@effect-uv/test-kit"
import * as Effect from "#effect/Effect"
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readlinkSync } from "node:fs"
import { afterEach, describe, expect, it, vi } from "vitest"
import { runModule, withoutNativePath } from "../native/support.ts"
import { directory, run, text } from "./support.ts"

const sockets = () =>
  readdirSync("/proc/self/fd").filter(
    (fd) => existsSync(`/proc/self/fd/${fd}`) && /^(socket|pipe):/.test(readlinkSync(`/proc/self/fd/${fd}`))
  )

const flagsOf = (fd) => parseInt(/flags:\s*(\d+)/.exec(readFileSync(`/proc/self/fdinfo/${fd}`, "latin1"))[1], 8)
const O_NONBLOCK = 0o4000
const O_CLOEXEC = 0o2000000

const program = (body) => `
  import { Pipe, Tcp } from "@effect-uv/core"
  import { NodeUv } from "@effect-uv/node"
  import * as Effect from "effect/Effect"
  import * as fs from "node:fs"
  await Effect.runPromise(Effect.gen(function* () { ${body} }).pipe(Effect.scoped, Effect.provide(NodeUv.layer)))`

afterEach(() => vi.unstubAllEnvs())

describe.skipIf(withoutNativePath)("descriptors (needs the native path)", () => {
  it("leaves no socket or pipe open after binding, passing, opening or failing to", async () => {
    const chosen = Conformance.cases.filter(({ name }) =>
      /^(tcp|pipe): .*(bound|open|pass|handle|pipe |name|dgram|seqpacket)/.test(name)
    )
    expect(chosen.length).toBeGreaterThan(20)
    const before = sockets()
    for (const { name, run } of chosen) {
      await Effect.runPromise(Effect.provide(run, NodeUv.layer))
      expect(sockets(), name).toEqual(before)
    }
  })

  it("closes each on exec, and blocks only where asked", () =>
    run(function* () {
      const [sender, receiver] = yield* Pipe.pair({ ipc: true })
      const server = yield* Pipe.listen({ path: `${directory()}/s` })
      const ends = yield* Pipe.anonymous()
      yield* sender.sendHandle(yield* Tcp.listen({ port: 0 }), "x")
      const others = [Pipe.connect(server.address), server.accept, receiver.receiveHandle, Tcp.bind()]
      for (const handle of [sender, server, ...ends, ...(yield* Effect.all(others))]) {
        expect(flagsOf(yield* handle.fileno) & (O_CLOEXEC | O_NONBLOCK)).toBe(O_CLOEXEC | O_NONBLOCK)
      }
      const [first, second] = yield* Pipe.pair({ blocking: [false, true] })
      expect([flagsOf(yield* first.fileno) & O_NONBLOCK, flagsOf(yield* second.fileno) & O_NONBLOCK]).toEqual([
        O_NONBLOCK,
        0
      ])
    }))

  it("refuses a regular file, and leaves it open", () =>
    run(function* () {
      const fd = openSync(`${directory()}/file`, "w")
      for (const open of [Pipe.open, Pipe.openServer, Tcp.open, Tcp.openServer]) {
        expect((yield* Effect.flip(open(fd)))._tag).toBe("ENOTSOCK")
      }
      closeSync(fd)
    }))

  it("opens every kind of descriptor through Node alone", () =>
    run(function* () {
      const path = `${directory()}/s`
      const tcpServer = yield* Tcp.listen({ port: 0 })
      const [client, accepted] = [yield* Tcp.connect(tcpServer.address), yield* tcpServer.accept]
      const [a, b] = yield* Pipe.pair()
      const handles = [accepted, tcpServer, a, yield* Pipe.listen({ path, removeOnClose: false })]
      const fds = yield* Effect.forEach([...handles, ...(yield* Pipe.anonymous())], Transfer.detach)
      vi.stubEnv("EFFECT_UV_NATIVE", "0")
      const [tcp, pipe] = [yield* Tcp.openServer(fds[1]), yield* Pipe.openServer(fds[3])]
      const routes = [
        [client, yield* Tcp.open(fds[0])],
        [yield* Tcp.connect(tcpServer.address), yield* tcp.accept],
        [b, yield* Pipe.open(fds[2])],
        [yield* Pipe.connect({ path }), yield* pipe.accept],
        [yield* Pipe.open(fds[5]), yield* Pipe.open(fds[4])]
      ]
      for (const [from, to] of routes) {
        yield* Effect.all([from.write("through"), from.end])
        expect(text(yield* to.readAll())).toBe("through")
      }
    }))

  it("reports EMFILE when a connection or a handle finds no descriptor, and then goes on", async () => {
    const body = `
      const server = yield* Pipe.listen({ path: "${directory()}/s" })
      const [sender, receiver] = yield* Pipe.pair({ ipc: true })
      const [, writer] = yield* Pipe.anonymous()
      yield* sender.sendHandle(writer, "a")
      const refused = yield* Pipe.connect(server.address)
      const hoard = []
      try { for (;;) hoard.push(fs.openSync("/dev/null")) } catch {}
      const tags = yield* Effect.forEach([server.accept, refused.read, receiver.receiveHandle], Effect.flip)
      hoard.forEach((fd) => fs.closeSync(fd))
      yield* Effect.all([Pipe.connect(server.address), sender.sendHandle(writer, "b"), server.accept, receiver.receiveHandle])
      console.log(tags.map((error) => error._tag).join(), String.fromCharCode(...yield* receiver.readExactly(2)))`
    const limit = `import { execFileSync } from "node:child_process"
      execFileSync("prlimit", ["--pid", String(process.pid), "--nofile=200:200"])`
    const result = await runModule(`${limit}\n${program(body)}`)
    expect(result, result.stderr).toMatchObject({ exit: 0, stdout: "EMFILE,EOF,EMFILE ab" })
  })

  it("lets the process exit under handles that are unreferenced", async () => {
    const body = `
      const [a, b] = yield* Pipe.pair({ ipc: true })
      const tcp = yield* Tcp.listen({ port: 0 })
      const unix = yield* Pipe.listen({ path: "${directory()}/s" })
      yield* Effect.all([a.unref, tcp.unref, unix.unref, a.sendHandle(tcp, "x")])
      console.log("waiting")
      yield* Effect.all([a.read, tcp.accept, unix.accept], { concurrency: "unbounded" })`
    // 13 is Node's code for a top-level await that nothing is left to settle.
    expect(await runModule(program(body))).toMatchObject({ exit: 13, stdout: "waiting" })
  })
})

describe.each(["0", "1"])("socket files with EFFECT_UV_NATIVE=%s", (native) => {
  it("takes a name that reads as a number for a file, and finds it after a change of directory", async () => {
    const path = directory()
    const body = `
      process.chdir("${path}")
      const server = yield* Pipe.listen({ path: "8080" })
      yield* Effect.all([Pipe.connect(server.address), server.accept])
      fs.mkdirSync("other")
      process.chdir("other")
      fs.writeFileSync("8080", "another's")
      console.log(server.address.path)`
    expect(await runModule(program(body), { EFFECT_UV_NATIVE: native })).toMatchObject({ exit: 0, stdout: "8080" })
    expect(readdirSync(path, { recursive: true })).toEqual(["other", "other/8080"])
  })
})
