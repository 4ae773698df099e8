/** What `Terminal` does in both majors, over `Tty`. It holds a stream only while a call uses it. */
import type * as Terminal from "#effect/Terminal"
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import * as RcRef from "effect/RcRef"
import * as Result from "#effect/Result"
import * as Semaphore from "#effect/Semaphore"
import * as Keys from "#major/platform/key-queue"
import * as Timer from "../Timer.ts"
import * as Tty from "../Tty.ts"
import { parseKeys } from "./keys.ts"

/** How long a lone ESC waits for the rest of a sequence. */
const ESCAPE_TIMEOUT = 50
const MAX_KEYS = 1024

/** Reads keys until the input ends or fails. */
const pumpKeys = (stdin: Tty.Stream, press: (key: Terminal.UserInput) => Effect.Effect<void>): Effect.Effect<void> =>
  Effect.gen(function* () {
    const decoder = new TextDecoder()
    for (let held = ""; ;) {
      const read = yield* Effect.result(held === "" ? stdin.read : Timer.deadline(stdin.read, ESCAPE_TIMEOUT))
      const [more, error] = Result.match(read, {
        onSuccess: (data) => [decoder.decode(data, { stream: true }), undefined] as const,
        onFailure: ({ _tag }) => ["", _tag] as const
      })
      const { keys, rest } = parseKeys(held + more, error !== undefined)
      yield* Effect.forEach(keys, press, { discard: true })
      if (error !== undefined && (held === "" || error !== "ETIMEDOUT")) return
      held = rest
    }
  })

/** A line from key presses, for when `readInput` has the stream. */
const lineFrom = (keys: Keys.Queue): Effect.Effect<string, unknown> =>
  Effect.gen(function* () {
    const line: Array<string> = []
    for (;;) {
      const { input, key } = yield* Keys.take(keys)
      if (key.name === "return" || key.name === "enter") return line.join("")
      if (key.name === "backspace") line.pop()
      else line.push(Option.getOrElse(input, () => ""))
    }
  })

export const makeCommon = Effect.gen(function* () {
  const onTty = Effect.provideService(Tty.Tty, yield* Tty.Tty)
  const [reading, writing] = [yield* Semaphore.make(1), yield* Semaphore.make(1)]
  const withStdout = <A, E>(use: (stdout: Tty.Stream) => Effect.Effect<A, E>) =>
    onTty(Effect.scoped(Effect.flatMap(Tty.stdout, use)))
  const side = (name: keyof Tty.WindowSize): Effect.Effect<number> =>
    Effect.orElseSucceed(
      withStdout((stdout) => Effect.map(stdout.windowSize, (size) => size[name])),
      () => 0
    )

  const listeners = new Set<Keys.Queue>()
  const press = (key: Terminal.UserInput): Effect.Effect<void> =>
    Effect.forEach(
      [...listeners],
      (keys) => Effect.tap(Keys.offer(keys, key), () => (Keys.isQuit(key) ? Keys.end(keys) : Effect.void)),
      {
        discard: true
      }
    )
  const keyboard = yield* RcRef.make({
    acquire: Effect.gen(function* () {
      yield* Effect.acquireRelease(reading.take(1), () => reading.release(1))
      const stdin = yield* onTty(Tty.stdin)
      if (stdin.isTerminal) yield* stdin.setMode("raw")
      const state = { hasEnded: false }
      const end = Effect.suspend(() => {
        state.hasEnded = true
        return Effect.forEach([...listeners], Keys.end)
      })
      yield* Effect.forkScoped(Effect.interruptible(Effect.andThen(pumpKeys(stdin, press), end)))
      return state
    })
  })

  const readInput = Effect.gen(function* () {
    const keys = yield* Keys.make(MAX_KEYS)
    yield* Effect.acquireRelease(
      Effect.sync(() => listeners.add(keys)),
      () => Effect.suspend(() => (listeners.delete(keys), Keys.shutdown(keys)))
    )
    if ((yield* Effect.orDie(RcRef.get(keyboard))).hasEnded) yield* Keys.end(keys)
    return keys
  })

  const readLine: Effect.Effect<string, unknown> = Effect.suspend(() =>
    listeners.size > 0
      ? Effect.scoped(Effect.flatMap(readInput, lineFrom))
      : reading.withPermits(1)(Effect.scoped(Effect.flatMap(onTty(Tty.stdin), (stdin) => stdin.readLine)))
  )

  const display = (text: string) =>
    writing.withPermits(1)(withStdout((stdout) => Effect.andThen(stdout.write(text), stdout.flush)))

  return { columns: side("columns"), rows: side("rows"), display, onTty, readInput, readLine, withStdout }
})
