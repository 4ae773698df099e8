import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Args from "../internal/arguments.ts"
import { refusing, Sim, type SimError } from "../internal/service.ts"
import { runMain } from "../node/entry.ts"
import { errorHere } from "../node/site.ts"
import { host, type Host } from "./host.ts"
import { awaitNode } from "./node-fibers.ts"

type Evaluate = (signal: AbortSignal) => PromiseLike<unknown>

/**
 * Runs plain async code as part of the calling process: its sockets, timers, clocks and random numbers are simulated.
 * It takes and fails as `Effect.tryPromise` does, and outside the simulator it is that. An interruption aborts the
 * signal.
 *
 * @example
 * const text = yield* Sim.promise(() => fetch("http://api:8080/x").then((response) => response.text()))
 */
export const promise = ((
  options: Evaluate | { readonly try: Evaluate; readonly catch: (error: unknown) => unknown }
) => {
  const site = errorHere()
  const attempt = (evaluate: Evaluate): Effect.Effect<unknown, unknown> =>
    typeof options === "function" ? Effect.tryPromise(evaluate) : Effect.tryPromise({ ...options, try: evaluate })
  const evaluate = typeof options === "function" ? options : options.try
  return Effect.flatMap(Effect.serviceOption(Sim), (sim) => {
    if (Option.isNone(sim)) return attempt(evaluate)
    return Effect.flatMap(awaitNode(sim.value.process, evaluate, site), (result) =>
      "value" in result
        ? Effect.succeed(result.value)
        : attempt(() => {
            throw result.error
          })
    )
  })
}) as typeof Effect.tryPromise

/**
 * Adds a host whose program is plain Node code. `main` may be async, and is called again at each restart. The host lives
 * until it is crashed or stopped, calls `process.exit`, or the run ends; its `exit` has the exit code. An uncaught
 * exception or an unhandled rejection crashes it and fails the run.
 *
 * @example
 * const api = yield* Sim.node("api", () => express().get("/x", handler).listen(8080))
 * yield* api.restart
 */
export const node = (name: string, main: () => unknown): Effect.Effect<Host<number, never>, SimError, Sim> => {
  const checked = refusing("Sim.node", () => {
    if (typeof main !== "function") throw Args.refusal("main", "a function", main)
  })
  const program = Effect.flatMap(Sim, ({ process }) =>
    Fibers.wait<number>((resume) => {
      const terminate = runMain(process, main, (code) => resume(Effect.succeed(code)))
      return Fibers.wait<void>((ended) => terminate(() => ended(Effect.void)))
    })
  )
  return Effect.flatMap(checked, () => host(name, program))
}
