import { exitCodeOf } from "@effect-uv/core/driver/process-main"
import { parent } from "@effect-uv/core/Process"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import type * as Runtime from "@effect-uv/core/major/runtime"
import { withPrinters } from "#major/logging"
import type { Process } from "../../world/process.ts"
import { Stdio } from "./stdio.ts"

/** Runs `main` as a child's program, and ends the process when it has ended. */
export const runProgram = (
  process: Process,
  runtime: Runtime.Runtime,
  main: (stdio: Stdio) => Effect.Effect<unknown, unknown, unknown>
): void => {
  const stdio = new Stdio(process)
  // Node reads its channel from the start, and confirms the handles that come, before the program asks.
  const listen = process.channel === undefined ? Effect.void : Effect.ignore(parent)
  const program = Effect.tap(
    withPrinters(exitCodeOf(Effect.flatMap(listen, () => main(stdio))), stdio.printers()),
    stdio.flush
  )
  process.world.options
    .launch(process, runtime, program)
    .addObserver((exit) => process.exit({ code: Exit.isSuccess(exit) ? exit.value : 1, signal: null }))
}
