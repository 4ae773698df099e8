/** The programs that the cases of Tty fork. */
import * as Process from "@effect-uv/core/Process"
import * as Tty from "@effect-uv/core/Tty"
import * as Effect from "#effect/Effect"
import * as Console from "effect/Console"
import { equal, fails } from "./assert.ts"

type Program = Effect.Effect<unknown, unknown, unknown>

export const url: string = import.meta.url

/** Copies stdin to stdout, and says on stderr what the three are. */
export const cat: Program = Effect.gen(function* () {
  const [stdin, stdout, stderr] = [yield* Tty.stdin, yield* Tty.stdout, yield* Tty.stderr]
  yield* stderr.write([stdin, stdout, stderr].map(({ type }) => type).join(" "))
  yield* stdin.pipeTo(stdout)
})

/** Uses each stream, closes it and opens it again. */
export const twice: Program = Effect.gen(function* () {
  for (let round = 0; round < 2; round++) {
    const [stdin, stdout] = [yield* Tty.stdin, yield* Tty.stdout]
    equal([stdin.isTerminal, yield* stdin.mode, yield* stdout.fileno], [false, "normal", 1])
    yield* fails(Tty.stdin, "EEXIST")
    yield* fails(stdin.write("x"), "EPIPE")
    yield* fails(stdout.read, "ENOTCONN")
    for (const call of [stdin.setMode("raw"), stdout.windowSize, stdout.nextResize]) yield* fails(call, "ENOTTY")
    yield* fails(stdin.setMode("cooked" as never), "EINVAL")
    yield* stdout.write(`${yield* stdin.readLine} `)
    yield* Console.log("logged")
    yield* stdout.end
    yield* Effect.andThen(stdin.close, stdout.close)
  }
  for (let round = 0; round < 2; round++)
    yield* fails(Effect.scoped(Effect.flatMap(Tty.stdin, ({ read }) => read)), "EOF")
})

/** Writes until its reader has gone. It tells its parent once it has to wait. */
export const yes: Program = Effect.gen(function* () {
  const stdout = yield* Tty.stdout
  const line = "y\n".repeat(4096)
  while ((yield* stdout.writeQueueSize) === 0) yield* stdout.write(line)
  yield* (yield* Process.parent).send("full")
  yield* fails(Effect.forever(stdout.write(line)), "EPIPE", "ECONNRESET")
  return 7
})
