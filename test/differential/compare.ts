/** Runs one sequence on the kernel and on the simulator. */
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import { datagrams } from "./datagrams.ts"
import { node } from "./node.ts"
import type { Pick, Script, Settle } from "./script.ts"
import { streams } from "./streams.ts"
import { onlyErrorsLogged, repeatN } from "../support/effects.ts"

export const families: Readonly<Record<string, Script>> = { ...streams, ...datagrams, ...node }

/** The simulator gets this many seeds to give the kernel's outcome. */
const SEEDS = 8

const picker = (seed: number): Pick => {
  let state = Math.imul(seed, 0x9e3779b9)
  return (...choices) => {
    state = (state + 0x6d2b79f5) | 0
    const mixed = Math.imul(state ^ (state >>> 15), 0x85ebca6b)
    return choices[(Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 8) % choices.length]!
  }
}

const turn = Effect.callback<void>((resume) => void setImmediate(() => resume(Effect.void)))
const turns: Settle = repeatN(turn, 5)

/**
 * Loopback delivers within the system call, so a few turns of the loop are enough as a rule. A busy kernel may put that
 * off, and a full window waits for TCP's timers, so a sequence that differs is run again with longer pauses.
 */
const SETTLES: ReadonlyArray<Settle> = [
  turns,
  ...[10, 300].map((millis) => Effect.andThen(Effect.sleep(millis), turns))
]

export interface Comparison {
  /** The kernel's outcome. */
  readonly real: ReadonlyArray<string>
  /** Both outcomes side by side, if the simulator never gives the kernel's. */
  readonly difference?: string
}

export const compare = (script: Script, seed: number): Effect.Effect<Comparison, unknown> =>
  Effect.gen(function* () {
    // Bytes that are still queued at the end are dropped at once, and not after a wait.
    const run = (settle: Settle) =>
      Effect.suspend(() => script(picker(seed), settle)).pipe(
        Effect.flatMap((lines) => Effect.fail({ lines })),
        Effect.scoped,
        Effect.catch((ending) => {
          const { lines } = ending as { readonly lines?: ReadonlyArray<string> }
          return lines === undefined ? Effect.fail(ending) : Effect.succeed(lines)
        })
      )
    const modelled: Array<ReadonlyArray<string>> = []
    let real: ReadonlyArray<string> = []
    for (const settle of SETTLES) {
      real = yield* Effect.provide(run(settle), NodeUv.layer)
      for (let i = 0; i < SEEDS; i++) {
        modelled[i] ??= yield* (yield* Sim.run(run(Effect.sleep("1 second")), { seed: i, trace: false })).exit
        if (modelled[i]!.join("\n") === real.join("\n")) return { real }
      }
    }
    const difference = real
      .map((line, i) => (line === modelled[0]![i] ? `  ${line}` : `! ${line}, but simulated: ${modelled[0]![i]}`))
      .join("\n")
    return { real, difference }
  }).pipe(onlyErrorsLogged)
