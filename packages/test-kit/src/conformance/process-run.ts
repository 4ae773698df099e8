import * as Loop from "@effect-uv/core/Loop"
import * as Process from "@effect-uv/core/Process"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { bytes, equal, fails, logInto, matches, openHandles, pattern, started } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { allText, cat, LOTS, shell, sleeper } from "./process-support.ts"

const yes = shell("exec yes", ({ stdout }) => Effect.forever(stdout.write("y\n".repeat(4096))))

export const cases: ReadonlyArray<Case> = [
  test("run feeds the input and drains both outputs at once", function* () {
    const command = yield* shell(`head -c ${LOTS} /dev/zero >&2; cat; exit 4`, ({ stderr, stdin, stdout }) =>
      Effect.as(Effect.all([stderr.write(new Uint8Array(LOTS)), stderr.flush, stdin.pipeTo(stdout)]), 4)
    )
    const output = yield* Process.run(...command, { input: pattern(LOTS) })
    equal(output, { code: 4, signal: null, stdout: pattern(LOTS), stderr: new Uint8Array(LOTS) })
  }),

  test("run gives no input by default, and input that is not read is no error", function* () {
    equal((yield* Process.run(...(yield* cat))).stdout, bytes(""))
    const lines: Array<string> = []
    const deaf = Process.run(...(yield* shell("echo done", { stdout: "done\n" })), { input: pattern(LOTS) })
    equal((yield* logInto(lines)(deaf)).stdout, bytes("done\n"))
    equal(lines, [])
    yield* fails(Process.run(...(yield* cat), { input: "x", stdio: "ignore" }), "EINVAL")
    yield* fails(Process.run(...(yield* cat), { input: 1 as never }), "EINVAL")
  }),

  test("run ends a child that writes more than maxBytes", function* () {
    matches((yield* fails(Process.run(...(yield* yes), { maxBytes: 100_000 }), "ENOBUFS")).message, /stdout.*100000/)
    equal((yield* Process.run(...(yield* cat), { input: "12345", maxBytes: 5 })).stdout, bytes("12345"))
    yield* fails(Process.run(...(yield* cat), { input: pattern(LOTS), maxBytes: 4 }), "ENOBUFS")
  }),

  test("interrupting run ends the child before it returns", function* () {
    const fiber = yield* started(Process.run(...(yield* sleeper)))
    const { label } = (yield* Loop.handles).find((handle) => handle.type === "process")!
    yield* Fiber.interrupt(fiber)
    yield* fails(Process.kill(Number(/pid (\d+)/.exec(label)![1]), 0), "ESRCH")
  }),

  test("a pipeline carries bytes from its first child to its last", function* () {
    const noisy = yield* shell("echo middle >&2; exec cat", ({ stderr, stdin, stdout }) =>
      Effect.andThen(stderr.write("middle\n"), stdin.pipeTo(stdout, { end: false }))
    )
    const { children, exit, stdin, stdout } = yield* Process.pipeline([yield* cat, noisy, yield* cat])
    yield* Effect.forkChild(Effect.andThen(stdin.write(pattern(LOTS)), stdin.end))
    equal(yield* stdout.readAll(), pattern(LOTS))
    equal(
      (yield* exit).map(({ code }) => code),
      [0, 0, 0]
    )
    equal(yield* allText(children[1]!.stderr), "middle\n")
  }),

  test("a pipeline ends when a later child stops reading", function* () {
    const head = yield* shell("exec head -n 1", ({ stdin, stdout }) =>
      Effect.flatMap(stdin.readLine, (line) => stdout.write(`${line}\n`))
    )
    const { exit, stdout } = yield* Process.pipeline([yield* yes, head])
    equal(yield* allText(stdout), "y\n")
    const [first, last] = yield* exit
    // Joined by a socket, as without the native path, the writer may get ECONNRESET and give up by itself.
    equal([first!.signal === "SIGPIPE" || first!.code === 1, last!.code], [true, 0])
  }),

  test("a pipeline that cannot start leaves no child", function* () {
    const before = yield* openHandles
    yield* fails(Process.pipeline([yield* sleeper, ["/no/such/program"]]), "ENOENT")
    yield* fails(Process.pipeline([yield* sleeper, ["a\0"]]), "EINVAL")
    yield* fails(Process.pipeline([]), "EINVAL")
    yield* fails(Process.pipeline(["cat" as never]), "EINVAL")
    equal(yield* openHandles, before)
  })
]
