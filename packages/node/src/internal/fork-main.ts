/** The script of a forked child: `node fork-main.js <module URL> <export> [args]`. */
import { entryOf, exitCodeOf } from "@effect-uv/core/driver/process-main"
import * as Process from "@effect-uv/core/Process"
import * as Effect from "effect/Effect"
import { READY } from "../driver/process-channel.ts"
import * as NodeUv from "../NodeUv.ts"

const [file, exportName, ...args] = process.argv.slice(2) as [string, string, ...Array<string>]
// Not the module's own path: it would then take itself for the main script, and might start a second time.
process.argv = [...process.argv.slice(0, 2), ...args]

const main = Effect.gen(function* () {
  yield* Process.parent
  process.send!({ cmd: READY }, () => {})
  const module = yield* Effect.promise(() => import(file) as Promise<Record<string, unknown>>)
  return yield* entryOf(module, { args, exportName, file })
})

const code = await Effect.runPromise(Effect.provide(exitCodeOf(main), NodeUv.layer) as Effect.Effect<number>)
// Node writes to a pipe in the background, and `exit` would cut that short.
for (const stream of [process.stdout, process.stderr]) {
  if (stream.writableLength > 0) await new Promise((resolve) => stream.on("error", resolve).write("", resolve))
}
process.exit(code)
