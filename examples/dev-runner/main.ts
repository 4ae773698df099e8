/** `pnpm example examples/dev-runner/main.ts DIRECTORY COMMAND [ARGUMENT…]` */
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "#effect/Effect"
import * as Console from "effect/Console"
import { type Report, run } from "./runner.ts"

const SHOWN = 3

const print = (report: Report): Effect.Effect<void> => {
  switch (report._tag) {
    case "Output":
      return report.from === "stdout" ? Console.log(report.line) : Console.error(report.line)
    case "Started":
      return Console.error(`[dev] started, pid ${report.pid}`)
    case "Exited":
      return Console.error(
        `[dev] ended with ${report.status.signal ?? `code ${report.status.code}`}; waiting for a change`
      )
    case "Failed":
      return Console.error(`[dev] ${report.message}; waiting for a change`)
    case "Changed": {
      const more = report.files.length > SHOWN ? ` and ${report.files.length - SHOWN} more` : ""
      return Console.error(`[dev] changed: ${report.files.slice(0, SHOWN).join(", ")}${more}`)
    }
  }
}

const quit = (message: string, code: number): Effect.Effect<void> =>
  Effect.map(Console.error(message), () => void (process.exitCode = code))

const [directory, command, ...args] = process.argv.slice(2)

const main =
  directory === undefined || command === undefined
    ? quit("usage: main.ts DIRECTORY COMMAND [ARGUMENT…]", 2)
    : Effect.catch(run({ directory, command, args }, print), ({ message }) => quit(message, 1))

NodeRuntime.runMain(Effect.provide(main, NodeUv.layer))
