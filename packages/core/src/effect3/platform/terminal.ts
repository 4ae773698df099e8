/** @effect/platform's `Terminal`. */
import * as Terminal from "@effect/platform/Terminal"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { makeCommon } from "../../platform/terminal.ts"
import type { Tty } from "../../Tty.ts"
import { toPlatformError } from "./error.ts"

export const make: Effect.Effect<Terminal.Terminal, never, Tty | Scope.Scope> = Effect.map(
  makeCommon,
  ({ columns, display, readInput, readLine, rows, withStdout }) =>
    Terminal.Terminal.of({
      columns,
      rows,
      isTTY: Effect.orElseSucceed(
        withStdout((stdout) => Effect.succeed(stdout.isTerminal)),
        () => false
      ),
      readInput,
      readLine: Effect.mapError(readLine, (cause) => Object.assign(new Terminal.QuitException(), { cause })),
      display: (text) => Effect.mapError(display(text), toPlatformError("Terminal", "display"))
    })
)
