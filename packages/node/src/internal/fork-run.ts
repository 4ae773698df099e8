/** What a forked child does once Node has started. */
import type { ForkRequest } from "@effect-uv/core/driver/process"
import { entryOf, exitCodeOf } from "@effect-uv/core/driver/process-main"
import * as Process from "@effect-uv/core/Process"
import type * as Uv from "@effect-uv/core/Uv"
import * as Effect from "#effect/Effect"
import type * as Layer from "#effect/Layer"
import { READY } from "../driver/process-channel.ts"
import { RUNNER, noteRunner } from "../driver/process-fork.ts"

type Target = Pick<ForkRequest, "args" | "exportName" | "file">
type Load = () => Promise<Record<string, unknown>>

/** Opens the channel, runs the module's export and exits. */
export const runChild = async (layer: Layer.Layer<Uv.Uv>, target: Target, load: Load): Promise<never> => {
  const main = Effect.gen(function* () {
    yield* Process.parent
    process.send!({ cmd: READY }, () => {})
    return yield* entryOf(yield* Effect.promise(load), target)
  })
  const code = await Effect.runPromise(Effect.provide(exitCodeOf(main), layer) as Effect.Effect<number>)
  // Node writes to a pipe in the background, and `exit` would cut that short.
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.on("error", resolve).write("", resolve))
  }
  return process.exit(code)
}

type Offer = (run: (target: Target, load: Load) => Promise<never>) => void

/** Hands `runChild` to the script of a bundle's child, if this process is one. See `process-fork.ts`. */
export const offerRunner = (layer: Layer.Layer<Uv.Uv>): void => {
  noteRunner()
  const offer = (globalThis as Record<symbol, Offer | undefined>)[Symbol.for(RUNNER)]
  offer?.((target, load) => runChild(layer, target, load))
}
