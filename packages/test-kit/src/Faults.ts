/**
 * What goes wrong in a simulated world, drawn from the seed. To make one thing go wrong at one moment, use the calls of
 * `Sim` instead, such as `Sim.partition` and `host.crash`.
 *
 * @example
 * const faults = Faults.combine(Faults.lan, Faults.make({ crash: 0.01, until: "30 seconds" }))
 * Sim.explore(program, { runs: 1000, faults })
 *
 * @module
 */
import * as UvError from "@effect-uv/core/UvError"
import type * as Duration from "#effect/Duration"
import * as Args from "./internal/arguments.ts"
import { Refusal } from "./internal/service.ts"
import {
  complaint,
  type defaultFlags,
  type defaultLimits,
  defaultTimes,
  type noRates,
  type Settings,
  stock
} from "./world/settings.ts"

/** A fault profile: the settings in which it differs from `none`, with times in milliseconds. */
export interface Faults {
  readonly _tag: "Faults"
  readonly settings: Partial<Settings>
}

/** What `make` takes: probabilities from 0 to 1, durations, limits and flags. */
export interface Options extends Partial<
  typeof noRates & typeof defaultLimits & typeof defaultFlags & { [K in keyof typeof defaultTimes]: Duration.Input }
> {}

const of = (settings: Partial<Settings>): Faults => ({ _tag: "Faults", settings })

/** Nothing is lost or reordered. Reads still split, and the seed still orders the fibers. */
export const none: Faults = of(stock.none)

/** A busy local network: jitter, late and lost packets, slow lookups and disks. No call fails, and no host crashes. */
export const lan: Faults = of(stock.lan)

/**
 * All of `lan`, and worse: resets, black holes, partitions, crashes with restart, pauses, clock skew, killed children,
 * failing lookups and disks. Each seed draws its own mix. "main" feels it only through the network.
 */
export const chaos: Faults = of(stock.chaos)

const orThrow = <A>(call: string, body: () => A): A => {
  try {
    return body()
  } catch (thrown) {
    throw thrown instanceof Refusal ? UvError.make("EINVAL", { syscall: call, detail: thrown.message }) : thrown
  }
}

/**
 * A profile of your own. It throws `EINVAL` for a value out of range or a name that it does not know.
 *
 * @example
 * Faults.make({ latency: "40 millis", bandwidth: 1_000_000, udpLoss: 0.1 })
 */
export const make = (options: Options): Faults =>
  orThrow("Faults.make", () => {
    const given = Object.entries(options).filter(([, value]) => value !== undefined)
    const entries = given.map(([key, input]) => {
      const value = Object.hasOwn(defaultTimes, key) ? Args.millis(key, input) : input
      const wrong = complaint(key, value)
      if (wrong !== undefined) throw new Refusal(`${key} ${wrong}, got ${String(input)}`)
      return [key, value]
    })
    return of(Object.fromEntries(entries) as Partial<Settings>)
  })

/** Which call `failCall` makes fail. */
export interface FailCallOptions {
  /** Which one, counted from 1 over the whole run. Default 1. */
  readonly nth?: number | undefined
  /** Count only the calls on this host. */
  readonly host?: string | undefined
}

/**
 * Makes one system call fail. A run's `calls` lists the names that its program uses.
 *
 * @example
 * Faults.failCall("connect", "ENETUNREACH", { nth: 3 })
 */
export const failCall = (call: string, code: UvError.Code, options: FailCallOptions = {}): Faults =>
  orThrow("Faults.failCall", () => {
    if (typeof call !== "string" || call === "") throw Args.refusal("call", "the name of a system call", call)
    if (!UvError.isCode(code)) throw Args.refusal("code", "one of libuv's codes", code)
    const nth = Args.integer("nth", options.nth ?? 1, 1)
    return of({ calls: [{ call, code, nth, ...(options.host === undefined ? {} : { host: String(options.host) }) }] })
  })

/** All the profiles at once. Where two give the same setting the later wins, and every `failCall` counts. */
export const combine = (...profiles: ReadonlyArray<Faults>): Faults =>
  of({
    ...(Object.assign({}, ...profiles.map((profile) => profile.settings)) as Partial<Settings>),
    calls: profiles.flatMap((profile) => profile.settings.calls ?? [])
  })

/**
 * The profile, up to a time. Then every drawn outage ends, and the run has to finish within `grace` (10 minutes), or it
 * fails with `Livelock`.
 *
 * @example
 * Faults.until(Faults.chaos, "30 seconds")
 */
export const until = (
  faults: Faults,
  time: Duration.Input,
  options: { readonly grace?: Duration.Input | undefined } = {}
): Faults =>
  combine(faults, make(options.grace === undefined ? { until: time } : { until: time, grace: options.grace }))
