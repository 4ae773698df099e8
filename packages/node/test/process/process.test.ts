import { Fs, Pipe, Process } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { beforeAll, describe, expect, it, vi } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import { fork } from "node:child_process"
import { once } from "node:events"
import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import * as net from "node:net"
import { text as streamText } from "node:stream/consumers"
import { fileURLToPath } from "node:url"
import { inheritable } from "../../src/driver/process-fork.ts"
import { isNativeAvailable } from "../../src/native/load.ts"
import { withDescriptors } from "../loader.ts"

const programs = fileURLToPath(new URL("./programs.ts", import.meta.url))
const execArgv = ["--conditions=effect-uv-source", "--import", "tsx"]
const program = (name: string) => [process.execPath, [...execArgv, programs, name]] as const

const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes)
const printed = (file: string, args: ReadonlyArray<string>, options = {}) =>
  Effect.map(Process.run(file, args, options), ({ code, stderr, stdout }) => {
    expect([code, text(stderr)]).toEqual([0, ""])
    return text(stdout).trim()
  })

const onNode = (name: string, body, skip = false) =>
  it.live.skipIf(skip)(name, () => Effect.provide(Effect.scoped(Effect.gen(body)), NodeUv.layer))

describe("Process on Node", () => {
  onNode("a detached, unreferenced child lets its parent exit, and lives on", function* () {
    const pid = Number(yield* printed(...program("daemon")))
    expect(readFileSync(`/proc/${pid}/cmdline`, "utf8")).toBe("sleep\u000060\0")
    yield* Process.kill(pid, "SIGKILL")
  })

  onNode("with no descriptor free, spawn is EMFILE, and works again later", function* () {
    const [node, args] = program("noFiles")
    const [shell, ...limit] = withDescriptors(256)
    expect(yield* printed(shell!, [...limit, node, ...args])).toBe("EMFILE ok")
  })

  onNode("an unprivileged parent cannot ask for uid 0", function* () {
    expect(yield* printed(...program("unprivileged"))).toBe("EPERM")
  })

  onNode(
    "uid and gid apply (needs root)",
    function* () {
      expect(yield* printed("sh", ["-c", "echo $(id -u) $(id -g)"], { uid: 1234, gid: 99, cwd: "/" })).toBe("1234 99")
    },
    process.getuid!() !== 0
  )

  onNode("no descriptor stays, whether a spawn succeeds or fails", function* () {
    const round = Effect.all([
      Process.run("cat", [], { input: "x" }),
      Effect.flip(Process.run("/no/such/program")),
      Effect.flip(Process.spawn("/no/such/program", [], { stdio: ["pipe", "pipe", "pipe", "ipc"] })),
      Effect.flip(Process.run("/dev/null/x")),
      Effect.scoped(Process.spawn("sleep", ["60"], { stdio: ["pipe", "pipe", "pipe", "pipe", "ipc"] })),
      Effect.scoped(Process.pipeline([["yes"], ["cat"]])),
      Process.run("true")
    ])
    const count = Effect.map(round, () => readdirSync("/proc/self/fd").length)
    const before = yield* count
    expect((yield* Effect.replicateEffect(count, 10)).at(-1)).toBe(before)
  })

  onNode(
    "true pipes give SIGPIPE in a pipeline, and can be opened as /dev/stdout (needs the native path)",
    function* () {
      const { exit } = yield* Process.pipeline([["yes"], ["head", ["-n", "1"]]])
      expect((yield* exit)[0]).toEqual({ code: null, signal: "SIGPIPE" })
      const [reader, writer] = yield* Pipe.anonymous()
      yield* Process.spawn("sh", ["-c", "echo x >/dev/stdout"], { stdio: ["ignore", writer] })
      expect(yield* reader.readLine).toBe("x")
    },
    !isNativeAvailable()
  )

  onNode(
    "disableStdioInheritance keeps a stray descriptor from later children (needs the native path)",
    function* () {
      expect(yield* printed(...program("strayDescriptor"))).toBe("true false")
    },
    !isNativeAvailable()
  )

  describe.each(["1", "0"])("with EFFECT_UV_NATIVE=%s", (setting) => {
    beforeAll(() => {
      vi.stubEnv("EFFECT_UV_NATIVE", setting)
      return () => void vi.unstubAllEnvs()
    })

    onNode("a child starts with no signal blocked or ignored, blocking streams, and no sibling's pipes", function* () {
      const status = yield* printed("grep", ["-E", "^Sig(Blk|Ign)", "/proc/self/status"])
      // The C library keeps signals 32 and 33 for itself.
      expect(status.split("\n").map((line) => parseInt(line.slice(-8), 16) & 0x7fffffff)).toEqual([0, 0])
      expect(yield* printed("grep", ["flags", "/proc/self/fdinfo/1"])).toMatch(/\s02$/)
      const before = yield* printed("ls", ["/proc/self/fd"])
      yield* Process.spawn("cat")
      expect(yield* printed("ls", ["/proc/self/fd"])).toBe(before)
    })

    onNode("children that end together each have their own status, a real-time signal's victim too", function* () {
      const scripts = ["kill -34 $$", "exit 0", "sleep 1 >&- 2>&- & kill -64 $$", "exit 3", "kill -40 $$", "true"]
      for (const stdio of ["ignore", ["ignore", "ignore", "ignore", "ipc"]] as const) {
        const run = (script: string) => Effect.map(Process.run("sh", ["-c", script], { stdio }), ({ code }) => code)
        expect(yield* Effect.forEach(scripts, run, { concurrency: "unbounded" })).toEqual([162, 0, 192, 3, 168, 0])
      }
    })

    onNode("a relative folder in PATH is searched from the child's directory", function* () {
      const cwd = yield* Fs.mkdtempScoped("/tmp/effect-uv-")
      yield* Fs.mkdir(`${cwd}/bin`)
      yield* Effect.all([Fs.symlink("/bin/sh", `${cwd}/bin/near`), Fs.symlink("/bin/sh", `${cwd}/here`)])
      for (const file of ["near", "here", "sh"]) {
        const { code } = yield* Process.run(file, ["-c", "kill -40 $$"], { cwd, env: { PATH: "./none:bin::/bin" } })
        expect(code, file).toBe(168)
      }
    })

    onNode("descriptors reach their slots whatever their numbers", function* () {
      const directory = yield* Fs.mkdtempScoped("/tmp/effect-uv-")
      const [a, b] = yield* Effect.forEach(["a", "b"], (name) =>
        Effect.flatMap(Fs.open(`${directory}/${name}`, "w"), (file) => file.fileno)
      )
      const stdio = Object.assign([], { [a!]: b, [b!]: a })
      const links = yield* printed("readlink", [`/proc/self/fd/${a}`, `/proc/self/fd/${b}`], { stdio })
      expect(links).toBe(`${directory}/b\n${directory}/a`)
    })

    onNode("a relative file is found from cwd, and a script with no #! line goes to the shell", function* () {
      const cwd = yield* Fs.mkdtempScoped("/tmp/effect-uv-")
      writeFileSync(`${cwd}/tool`, '#!/bin/sh\necho "tool$1"', { mode: 0o755 })
      writeFileSync(`${cwd}/bare`, "echo bare", { mode: 0o755 })
      expect(yield* printed("./tool", ["é€"], { cwd, env: {} })).toBe("toolé€")
      expect(yield* printed("tool", [], { cwd, env: { PATH: ".:/usr/bin" } })).toBe("tool")
      expect(yield* printed("bare", [], { env: { PATH: cwd } })).toBe("bare")
      expect(yield* printed("/usr/bin/env", [], { env: { A: "é=€", B: "" } })).toBe("A=é=€\nB=")
    })
  })

  onNode("a Node stream in stdio is EINVAL", function* () {
    expect((yield* Effect.flip(Process.spawn("true", [], { stdio: [new net.Socket()] })))._tag).toBe("EINVAL")
  })

  onNode("bytes on the channel that are no message are EPROTO, after the messages before them", function* () {
    const options = { stdio: ["ignore", "ignore", "ignore", "ipc"], serialization: "json" } as const
    const { ipc } = yield* Process.spawn("sh", ["-c", `printf '"fine"\\nnonsense\\n' >&3; exec sleep 60`], options)
    expect(yield* ipc.receive).toEqual({ message: "fine" })
    expect([(yield* Effect.flip(ipc.receive))._tag, yield* ipc.isConnected]).toEqual(["EPROTO", false])
  })

  it("Process.parent talks to a plain Node parent", async () => {
    const child = fork(programs, ["underPlainParent"], { execArgv })
    const server = net.createServer({ pauseOnConnect: true }, (socket) => child.send("serve", socket))
    try {
      child.send({ n: 1 })
      expect((await once(child, "message"))[0]).toEqual({ echo: { n: 1 } })
      await once(server.listen(0, "127.0.0.1"), "listening")
      const client = net.connect((server.address() as net.AddressInfo).port, "127.0.0.1")
      client.write("early\n")
      expect(await streamText(client)).toBe("got early")
      child.disconnect()
      expect(await once(child, "exit")).toEqual([0, null])
    } finally {
      child.kill("SIGKILL")
      server.close()
    }
  })

  it("a fork inherits Node's options, but not those that run a script or the debugger", () => {
    const given = ["--import", "tsx", "-e", "code", "--inspect=9229", "--input-type=module", "--stack-size=500"]
    expect(inheritable(given)).toEqual(["--import", "tsx", "--stack-size=500"])
  })
})

describe("Signal on Node", () => {
  onNode("a watcher keeps the process alive, unless it is unreferenced", function* () {
    const child = yield* Process.spawn(...program("watching"))
    expect(yield* child.stdout.readLine).toBe("ready")
    expect(yield* printed(...program("unreferenced"))).toBe("")
    yield* child.kill("SIGHUP")
    expect([yield* child.stdout.readLine, (yield* child.exit).code]).toEqual(["SIGHUP", 0])
  })

  onNode("SIGPIPE stays harmless after its last watcher", function* () {
    expect(yield* printed(...program("brokenPipe"))).toBe("EPIPE")
  })
})
