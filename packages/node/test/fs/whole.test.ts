import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import * as Fs from "@effect-uv/core/Fs"
import * as Os from "@effect-uv/core/Os"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as FileSystem from "#effect/FileSystem"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"

const test = (name, body) =>
  it.live(name, (context) =>
    Effect.flatMap(Fs.mkdtempScoped("/tmp/effect-uv-"), (top) =>
      Effect.scoped(Effect.gen(() => body(top, context)))
    ).pipe(Effect.provide(UvPlatform.layer), Effect.provide(NodeUv.layer))
  )

const collect = (stream) =>
  Effect.map(Stream.runCollect(stream), (chunks) => Buffer.concat([...(chunks as Iterable<Uint8Array>)]))

/** Every way to take a whole file. */
const readers = {
  readFile: (path) => Fs.readFile(path),
  stream: (path) => collect(Fs.stream(path)),
  copyFile: (path, top) => Effect.map(Fs.copyFile(path, `${top}/copy`), () => fs.readFileSync(`${top}/copy`)),
  sendfile: (path) =>
    Effect.gen(function* () {
      const chunks: Array<Uint8Array> = []
      yield* Fs.sendfile(
        { write: (data) => Effect.sync(() => void chunks.push(data as Uint8Array)) },
        yield* Fs.open(path)
      )
      return Buffer.concat(chunks)
    }).pipe(Effect.scoped),
  "platform's stream": (path) => Effect.flatMap(FileSystem.FileSystem, (system) => collect(system.stream(path)))
}

const makeFifo = (top, skip) => {
  try {
    execFileSync("mkfifo", [`${top}/fifo`])
  } catch {
    skip("mkfifo is not installed")
  }
  return `${top}/fifo`
}

const descriptorsOf = (path) =>
  fs.readdirSync("/proc/self/fd").filter((fd) => {
    try {
      return fs.readlinkSync(`/proc/self/fd/${fd}`) === path
    } catch {
      return false
    }
  }).length

/** Each look goes through the thread pool, so the loop turns. */
const until = (holds) => Effect.repeat(Fs.stat("/"), { until: () => holds() as boolean })

describe.skipIf(process.platform !== "linux")("whole files", () => {
  for (const [name, read] of Object.entries(readers)) {
    test(`${name} goes to the end of /proc and /sys files`, function* (top) {
      for (const path of ["/proc/sys/kernel/ostype", "/sys/devices/system/cpu/online"].filter(fs.existsSync)) {
        expect(Buffer.from(yield* read(path, top))).toEqual(fs.readFileSync(path))
        fs.rmSync(`${top}/copy`, { force: true })
      }
    })

    test(`${name} waits for a FIFO's writer, and ends when it leaves`, function* (top, { skip }) {
      const fifo = makeFifo(top, skip)
      for (const size of [0, 1, 300_000]) {
        const data = Buffer.from(Array.from({ length: size }, (_, index) => index % 251))
        const reader = yield* Effect.forkChild(read(fifo, top))
        yield* Fs.writeFile(fifo, data)
        expect(data.equals(yield* Fiber.join(reader))).toBe(true)
        expect(descriptorsOf(fifo)).toBe(0)
      }
    })

    test(`${name} can be interrupted while a FIFO's writer is silent`, function* (top, { skip }) {
      const fifo = makeFifo(top, skip)
      const reader = yield* Effect.forkChild(read(fifo, top))
      const writer = yield* Fs.open(fifo, "w")
      // More than the FIFO holds, so the reader has begun when this returns.
      yield* writer.write(new Uint8Array(100_000))
      yield* Fiber.interrupt(reader)
      yield* until(() => descriptorsOf(fifo) === 1 && !fs.existsSync(`${top}/copy`))
    })
  }

  test("a copy that is interrupted before a FIFO has a writer leaves the old file", function* (top, { skip }) {
    const fifo = makeFifo(top, skip)
    fs.writeFileSync(`${top}/old`, "old")
    const copy = yield* Effect.forkChild(Fs.copyFile(fifo, `${top}/old`))
    yield* until(() => descriptorsOf(`${top}/old`) === 1)
    yield* Fiber.interrupt(copy)
    yield* until(() => descriptorsOf(fifo) + descriptorsOf(`${top}/old`) === 0)
    expect(fs.readFileSync(`${top}/old`, "utf8")).toBe("old")
  })

  test("a stream takes no more from a FIFO than its length", function* (top, { skip }) {
    const file = yield* Fs.open(makeFifo(top, skip), "r+")
    const reader = yield* Effect.forkChild(collect(Fs.stream(file.path, { length: 2 })))
    yield* until(() => descriptorsOf(file.path) === 2)
    yield* file.write("abcd")
    expect(`${yield* Fiber.join(reader)} ${Buffer.from(yield* file.read())}`).toBe("ab cd")
  })

  test("a copy follows a source that is cut or grows meanwhile", function* (top) {
    for (const size of [3 << 20, 17 << 20]) {
      fs.writeFileSync(`${top}/from`, new Uint8Array(16 << 20))
      const copy = yield* Effect.forkChild(Fs.copyFile(`${top}/from`, `${top}/${size}`))
      // The loop turns twice for each MiB, so the copy has only begun.
      yield* Effect.callback<void>((resume) => {
        const look = () => (fs.existsSync(`${top}/${size}`) ? resume(Effect.void) : setImmediate(look))
        look()
      })
      fs.truncateSync(`${top}/from`, size)
      yield* Fiber.join(copy)
      expect(fs.statSync(`${top}/${size}`).size).toBe(size)
    }
  })

  test("maxBytes counts a file's bytes, and not the size that /sys gives it", function* (_, { skip }) {
    const path = "/sys/devices/system/cpu/online"
    if (!fs.existsSync(path)) skip("/sys is not mounted")
    const { length } = fs.readFileSync(path)
    expect((yield* Fs.readFile(path, { maxBytes: length })).length).toBe(length)
    expect(yield* Effect.flip(Fs.readFile(path, { maxBytes: length - 1 }))).toMatchObject({ _tag: "ENOBUFS" })
  })
})

describe.skipIf(process.platform !== "linux")("names that are not UTF-8", () => {
  test("reach the disk as their bytes, through platform's tree calls too", function* (top) {
    const system = yield* FileSystem.FileSystem
    fs.mkdirSync(Buffer.from(`${top}/from/\xe9`, "latin1"), { recursive: true })
    fs.writeFileSync(Buffer.from(`${top}/from/\xe9/\xff`, "latin1"), "x")
    yield* system.copy(`${top}/from`, `${top}/to`)
    expect(yield* system.readDirectory(`${top}/to`, { recursive: true })).toEqual(["\udce9", "\udce9/\udcff"])
    expect(fs.readFileSync(Buffer.from(`${top}/to/\xe9/\xff`, "latin1"), "utf8")).toBe("x")
  })

  test("can be the working directory", function* (top) {
    yield* Fs.mkdir(`${top}/\udce9`)
    yield* Effect.acquireRelease(Os.cwd, (old) => Effect.orDie(Os.chdir(old)))
    yield* Os.chdir(`${top}/\udce9`)
    expect(yield* Os.cwd).toBe(`${fs.realpathSync(top)}/\udce9`)
  })
})
