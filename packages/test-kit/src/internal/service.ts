import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as UvError from "@effect-uv/core/UvError"
import type { Host } from "../world/host.ts"
import type { Process } from "../world/process.ts"

/** The state behind the `Sim` service. Its contents are not public. */
export interface Service {
  /** @internal */
  readonly process: Process
}

/** The simulated world, as one of its processes sees it. */
export class Sim extends Context.Service<Sim, Service>()("@effect-uv/test-kit/Sim") {}

/** What a call to the simulator fails with when an argument is wrong. */
export type SimError = UvError.UvError<"EINVAL">

/** Thrown inside `withProcess` to fail with `EINVAL`. */
export class Refusal extends Error {}

/** Runs `body` on the caller's process. `call` names it in the error for a `Refusal`. */
export const withProcess = <A>(call: string, body: (process: Process) => A): Effect.Effect<A, SimError, Sim> =>
  Effect.flatMap(Sim, ({ process }) => refusing(call, () => body(process)))

/** Runs `body`, and turns a `Refusal` into `EINVAL`. */
export const refusing = <A>(call: string, body: () => A): Effect.Effect<A, SimError> =>
  Effect.suspend(() => {
    try {
      return Effect.succeed(body())
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown
      return Effect.fail(UvError.make("EINVAL", { syscall: call, detail: thrown.message }))
    }
  })

/** Throws a `Refusal` if there is none. */
export const hostNamed = ({ world }: Process, name: string | { readonly name: string }): Host => {
  const host = world.hosts.get(String(typeof name === "string" ? name : name?.name).toLowerCase())
  if (host !== undefined) return host
  const known = [...world.hosts.keys()].slice(0, 20).join(", ")
  throw new Refusal(`no host is named ${JSON.stringify(name)}; there are ${known}`)
}
