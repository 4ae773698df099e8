import * as Fs from "@effect-uv/core/Fs"
import * as Pipe from "@effect-uv/core/Pipe"
import * as Process from "@effect-uv/core/Process"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Tty from "@effect-uv/core/Tty"
import * as Effect from "#effect/Effect"
import { equal, fails, pattern, text } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { scratch } from "./fs-support.ts"
import { url } from "./tty-children.ts"
import { bindLocal } from "./udp-support.ts"

export const cases: ReadonlyArray<Case> = [
  test("guessHandle tells each kind of descriptor, and a closed one is unknown", function* () {
    const at = yield* scratch
    const handles = [
      yield* Fs.open(at("file"), "w"),
      yield* Fs.open("/dev/null", "r"),
      yield* Fs.open(at(), "r"),
      yield* Pipe.listen({ path: at("socket") }),
      yield* Tcp.listen({ port: 0 }),
      yield* bindLocal()
    ]
    const fds = [...(yield* Effect.forEach(handles, ({ fileno }) => fileno)), -1, 999_999]
    equal(yield* Effect.forEach(fds, Tty.guessHandle), [
      "file",
      "file",
      "unknown",
      "pipe",
      "tcp",
      "udp",
      "unknown",
      "unknown"
    ])
    yield* fails(Tty.guessHandle(1.5), "EINVAL")
  }),

  test("open refuses a file, a device that is no terminal, and a closed descriptor", function* () {
    for (const [path, flags] of [
      [(yield* scratch)("file"), "w"],
      ["/dev/zero", "r"],
      ["/dev/null", "r"]
    ] as const) {
      yield* fails(Tty.open(yield* (yield* Fs.open(path, flags)).fileno), "EINVAL")
    }
    for (const fd of [-1, 999_999, NaN]) yield* fails(Tty.open(fd), "EINVAL")
    yield* fails(Tty.stdio(3 as never), "EINVAL")
  }),

  test("the standard streams carry every byte when they are pipes", function* () {
    const child = yield* Process.fork(url, [], { exportName: "cat" })
    const data = pattern(1_000_000)
    const feed = Effect.andThen(child.stdin.write(data), child.stdin.end)
    const [, output] = yield* Effect.all([feed, child.stdout.readAll()], { concurrency: 2 })
    equal([text(yield* child.stderr.readAll()), output, (yield* child.exit).code], ["pipe pipe pipe", data, 0])
  }),

  test("the standard streams carry every byte when they are files", function* () {
    const at = yield* scratch
    yield* Fs.writeFile(at("in"), pattern(300_000))
    const [input, output] = [yield* Fs.open(at("in"), "r"), yield* Fs.open(at("out"), "w")]
    const child = yield* Process.fork(url, [], { exportName: "cat", stdio: [input, output, "pipe"] })
    equal([text(yield* child.stderr.readAll()), (yield* child.exit).code], ["file file pipe", 0])
    equal(yield* Fs.readFile(at("out")), pattern(300_000))
  }),

  test("a standard stream can be opened again, loses no input, and keeps its order with the console", function* () {
    const child = yield* Process.fork(url, [], { exportName: "twice" })
    yield* Effect.andThen(child.stdin.write("one\ntwo\n"), child.stdin.end)
    equal(text(yield* child.stderr.readAll()), "")
    equal(text(yield* child.stdout.readAll()), "one logged\ntwo logged\n")
  }),

  test("a full stdout makes its writer wait, and one with no reader is an error, not a crash", function* () {
    const child = yield* Process.fork(url, [], { exportName: "yes" })
    yield* child.stdout.pause
    equal((yield* child.ipc.receive).message, "full")
    yield* child.stdout.close
    equal([text(yield* child.stderr.readAll()), yield* child.exit], ["", { code: 7, signal: null }])
  })
]
