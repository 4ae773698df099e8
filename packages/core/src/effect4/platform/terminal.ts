/** Effect's `Terminal`. */
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { badArgument } from "effect/PlatformError"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as Terminal from "effect/Terminal"
import { makeCommon } from "../../platform/terminal.ts"
import * as Tty from "../../Tty.ts"

/** The size now, and then the latest after each change. What is no terminal has the size 0 by 0. */
const watchSize = Effect.gen(function* () {
  const sizes = yield* Effect.acquireRelease(Queue.sliding<Terminal.Size, Cause.Done>(1), Queue.end)
  const report = ({ columns, rows }: Terminal.Size) => Queue.offer(sizes, { columns, rows })
  const follow = Effect.gen(function* () {
    const stdout = yield* Tty.stdout
    yield* report(yield* stdout.windowSize)
    yield* Effect.forkScoped(Effect.ignore(Stream.runForEach(stdout.resizes, report)), { startImmediately: true })
  })
  yield* Effect.catch(follow, () => report({ columns: 0, rows: 0 }))
  return sizes
})

export const make: Effect.Effect<Terminal.Terminal, never, Tty.Tty | Scope.Scope> = Effect.map(
  makeCommon,
  ({ columns, display, onTty, readInput, readLine, rows }) =>
    Terminal.make({
      columns,
      rows,
      size: onTty(watchSize),
      readInput,
      readLine: Effect.mapError(readLine, (cause) => Object.assign(new Terminal.QuitError({}), { cause })),
      // platform-node reports every failed write as a bad argument, so that is what programs catch.
      display: (text) =>
        Effect.mapError(display(text), (cause) =>
          badArgument({ module: "Terminal", method: "display", description: cause.message, cause })
        )
    })
)
