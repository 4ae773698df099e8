/** Programs that run on a terminal, real or simulated. */
import { Fs, Signal, Tty } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"

const say = (value: unknown) =>
  Effect.scoped(Effect.flatMap(Tty.stdout, (stdout) => stdout.write(`<${JSON.stringify(value)}>\n`)))
const codeOf = <R>(call: Effect.Effect<unknown, { readonly _tag: string }, R>) =>
  Effect.match(call, { onFailure: ({ _tag }) => _tag, onSuccess: () => "ok" })
const keys = (stream: Tty.Stream, count: number) => Effect.map(stream.readExactly(count), (bytes) => [...bytes])

export const lines = Effect.gen(function* () {
  const stdin = yield* Tty.stdin
  yield* say([stdin.type, stdin.isTerminal, yield* Tty.guessHandle(2)])
  yield* Stream.runForEach(stdin.lines, say)
  yield* say("end")
})

export const modes = Effect.gen(function* () {
  const stdin = yield* Tty.stdin
  const step = (name: string) => Effect.andThen(say(name), stdin.readExactly(1))

  const failing = Effect.gen(function* () {
    yield* (yield* Tty.stderr).setMode("raw")
    yield* say(yield* stdin.mode)
    yield* say(yield* keys(stdin, 3))
    yield* stdin.readExactly(1)
    return yield* Effect.fail("on purpose")
  })
  yield* Effect.ignore(Effect.scoped(failing))
  yield* step("after a failure")

  const [first, second] = [yield* Tty.stderr, yield* Tty.open(1)]
  yield* Effect.all([first.setMode("raw"), second.setMode("raw"), first.close])
  yield* step("the first closed")
  yield* second.close
  yield* step("both closed")

  yield* Effect.all([stdin.setMode("raw"), stdin.setMode("normal"), stdin.setMode("raw")])
  yield* Effect.replicateEffect(Tty.resetMode, 3)
  yield* step("reset")
})

export const binary = Effect.gen(function* () {
  const stdin = yield* Tty.stdin
  yield* say(yield* codeOf(stdin.setMode("io")))
  yield* stdin.readExactly(1)
  yield* stdin.setMode("raw")
  yield* say("raw")
  yield* stdin.readExactly(1)
})

export const sizes = Effect.gen(function* () {
  const stdout = yield* Tty.stdout
  yield* say(yield* stdout.windowSize)
  yield* Stream.runForEach(Stream.take(stdout.resizes, 2), say)
})

export const hangUp = Effect.gen(function* () {
  const [stdin, stdout, watcher] = [yield* Tty.stdin, yield* Tty.stdout, yield* Signal.watch("SIGHUP")]
  yield* stdin.setMode("raw")
  yield* say("ready")
  yield* watcher.next
  const calls = [stdin.read, stdout.write("x"), stdout.windowSize, stdout.setMode("raw")]
  const codes = (yield* Effect.forEach(calls, codeOf)).join(" ")
  return codes === "EOF EIO EIO EIO" ? 3 : yield* Effect.fail(codes)
})

/** Real terminals only: the simulated disk has no /dev/tty. */
export const controlling = Effect.gen(function* () {
  const descriptors = Effect.map(Fs.readdir("/proc/self/fd"), ({ length }) => length)
  const open = (flags: "r" | "w") =>
    Effect.flatMap(
      Effect.flatMap(Fs.open("/dev/tty", flags), ({ fileno }) => fileno),
      Tty.open
    )
  const round = Effect.gen(function* () {
    const [input, output] = [yield* open("r"), yield* open("w")]
    yield* input.setMode("raw")
    const facts = [input.isReadable, input.isWritable, output.isReadable, output.isWritable, output.windowSize]
    yield* output.write(`<${JSON.stringify([...(yield* Effect.all(facts)), yield* (yield* Tty.stdin).mode])}>\n`)
    yield* say(yield* keys(input, 1))
  })
  yield* Effect.scoped(round)
  const before = yield* descriptors
  yield* Effect.scoped(round)
  yield* say({ leaked: (yield* descriptors) - before })
})
