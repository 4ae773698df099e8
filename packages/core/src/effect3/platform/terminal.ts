/** @effect/platform's `Terminal` over `Tty`. It holds a stream only while a call uses it. */
import * as Terminal from "@effect/platform/Terminal"
import * as Effect from "effect/Effect"
import * as Mailbox from "effect/Mailbox"
import * as Option from "effect/Option"
import * as RcRef from "effect/RcRef"
import type * as Scope from "effect/Scope"
import * as Timer from "../../Timer.ts"
import * as Tty from "../../Tty.ts"
import { toPlatformError } from "./error.ts"
import { parseKeys } from "../../platform/keys.ts"

/** How long a lone ESC waits for the rest of a sequence. */
const ESCAPE_TIMEOUT = 50
const MAX_KEYS = 1024

type Keys = Mailbox.Mailbox<Terminal.UserInput>

const isQuit = ({ key }: Terminal.UserInput): boolean => key.ctrl && (key.name === "c" || key.name === "d")

/** Reads keys until the input ends or fails. */
const pumpKeys = (stdin: Tty.Stream, press: (key: Terminal.UserInput) => Effect.Effect<void>): Effect.Effect<void> =>
  Effect.gen(function* () {
    const decoder = new TextDecoder()
    for (let held = ""; ;) {
      const read = yield* Effect.either(held === "" ? stdin.read : Timer.deadline(stdin.read, ESCAPE_TIMEOUT))
      const more = read._tag === "Right" ? decoder.decode(read.right, { stream: true }) : ""
      const { keys, rest } = parseKeys(held + more, read._tag === "Left")
      yield* Effect.forEach(keys, press, { discard: true })
      if (read._tag === "Left" && (held === "" || read.left._tag !== "ETIMEDOUT")) return
      held = rest
    }
  })

/** A line from key presses, for when `readInput` has the stream. */
const lineFrom = (keys: Mailbox.ReadonlyMailbox<Terminal.UserInput>): Effect.Effect<string, unknown> =>
  Effect.gen(function* () {
    const line: Array<string> = []
    for (;;) {
      const { input, key } = yield* keys.take
      if (key.name === "return" || key.name === "enter") return line.join("")
      if (key.name === "backspace") line.pop()
      else line.push(Option.getOrElse(input, () => ""))
    }
  })

export const make: Effect.Effect<Terminal.Terminal, never, Tty.Tty | Scope.Scope> = Effect.gen(function* () {
  const onTty = Effect.provideService(Tty.Tty, yield* Tty.Tty)
  const [reading, writing] = [yield* Effect.makeSemaphore(1), yield* Effect.makeSemaphore(1)]
  const withStdout = <A, E>(use: (stdout: Tty.Stream) => Effect.Effect<A, E>) =>
    onTty(Effect.scoped(Effect.flatMap(Tty.stdout, use)))
  const side = (name: keyof Tty.WindowSize): Effect.Effect<number> =>
    Effect.orElseSucceed(
      withStdout((stdout) => Effect.map(stdout.windowSize, (size) => size[name])),
      () => 0
    )

  const listeners = new Set<Keys>()
  const press = (key: Terminal.UserInput): Effect.Effect<void> =>
    Effect.forEach([...listeners], (keys) => Effect.tap(keys.offer(key), () => isQuit(key) && keys.end), {
      discard: true
    })
  const keyboard = yield* RcRef.make({
    acquire: Effect.gen(function* () {
      yield* Effect.acquireRelease(reading.take(1), () => reading.release(1))
      const stdin = yield* onTty(Tty.stdin)
      if (stdin.isTerminal) yield* stdin.setMode("raw")
      const state = { hasEnded: false }
      const end = Effect.suspend(() => {
        state.hasEnded = true
        return Effect.forEach([...listeners], (keys) => keys.end)
      })
      yield* Effect.forkScoped(Effect.interruptible(Effect.zipRight(pumpKeys(stdin, press), end)))
      return state
    })
  })

  const readInput = Effect.gen(function* () {
    const keys = yield* Mailbox.make<Terminal.UserInput>(MAX_KEYS)
    yield* Effect.acquireRelease(
      Effect.sync(() => listeners.add(keys)),
      () => Effect.suspend(() => (listeners.delete(keys), keys.shutdown))
    )
    if ((yield* Effect.orDie(RcRef.get(keyboard))).hasEnded) yield* keys.end
    return keys
  })

  const readLine: Effect.Effect<string, unknown> = Effect.suspend(() =>
    listeners.size > 0
      ? Effect.scoped(Effect.flatMap(readInput, lineFrom))
      : reading.withPermits(1)(Effect.scoped(Effect.flatMap(onTty(Tty.stdin), (stdin) => stdin.readLine)))
  )

  return Terminal.Terminal.of({
    columns: side("columns"),
    rows: side("rows"),
    isTTY: Effect.orElseSucceed(
      withStdout((stdout) => Effect.succeed(stdout.isTerminal)),
      () => false
    ),
    readInput,
    readLine: Effect.mapError(readLine, (cause) => Object.assign(new Terminal.QuitException(), { cause })),
    display: (text) =>
      writing
        .withPermits(1)(withStdout((stdout) => Effect.zipRight(stdout.write(text), stdout.flush)))
        .pipe(Effect.mapError(toPlatformError("Terminal", "display")))
  })
})
