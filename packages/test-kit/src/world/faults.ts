/** Decides when a fault strikes. What it then does is up to the part of the world that asked. */
import { Failure } from "@effect-uv/core/driver/failure"
import type { Host } from "./host.ts"
import { noRates, type Rate, type Settings, type Time } from "./settings.ts"
import type { World } from "./world.ts"

/** A run that has every fault at once hides the bugs which need calm between two, so each seed draws a factor. */
const MIX = [0, 0, 0.25, 1, 1, 4]

/** What `spareMain` keeps from the main host. */
const LOCAL: ReadonlySet<Rate> = new Set(["kill", "slowStart", "diskError", "diskFull", "noFiles", "noPorts"])

/** Delays come in this many steps, so that shrinking has few to try. */
const STEPS = 100

export class Dice {
  readonly settings: Settings
  private readonly world: World
  private readonly rates: Record<Rate, number> = { ...noRates }
  private readonly counts: Array<number>
  private isStopped = false

  constructor(world: World, settings: Settings) {
    this.world = world
    this.settings = settings
    this.counts = settings.calls.map(() => 0)
    for (const kind of Object.keys(noRates) as Array<Rate>) {
      const isMixed = settings.mix && settings[kind] > 0 && kind !== "split"
      this.rates[kind] = settings[kind] * (isMixed ? MIX[world.choices.entropy(`mix ${kind}`) % MIX.length]! : 1)
    }
  }

  /** Microseconds until the drawn faults stop. */
  get timeLeft(): number {
    return this.isStopped ? 0 : Math.max(0, this.settings.until * 1000 - this.world.now)
  }

  stop(): void {
    this.isStopped = true
  }

  /** Whether a fault strikes now on `host`. If so, `what` goes into the trace. */
  strikes(kind: Rate, host: Host, what: string | (() => string)): boolean {
    if (this.pick(kind, host, 1) === 0) return false
    this.report(kind, host, what)
    return true
  }

  /** The microseconds that a fault adds now on `host`: mostly 0, and at most the setting `longest`. */
  delay(kind: Rate, longest: Time, host: Host, what: string | (() => string)): number {
    const step = this.pick(kind, host, STEPS)
    if (step === 0) return 0
    const micros = this.scale(step, STEPS, longest)
    this.report(kind, host, () => `${typeof what === "string" ? what : what()}, by ${micros / 1000} ms`)
    return micros
  }

  /** 0 for no fault, else which of `ways` it takes. The caller reports it. */
  pick(kind: Rate, host: Host, ways: number): number {
    const rate = this.rates[kind]
    if (rate === 0 || this.timeLeft === 0) return 0
    if (host.isMain && this.settings.spareMain && LOCAL.has(kind)) return 0
    return host.source(kind).sometimes(rate, ways)
  }

  /** Microseconds for a step from 1 to `steps`. The square makes short ones common and long ones possible. */
  scale(step: number, steps: number, longest: Time): number {
    return Math.ceil((step / steps) ** 2 * this.settings[longest] * 1000)
  }

  report(kind: string, host: Host, what: string | (() => string)): void {
    this.world.trace.fault(host, kind, what)
  }

  /** The failure that the profile has planned for this call, if any. */
  planned(call: string, host: Host): Failure | undefined {
    const { calls } = this.settings
    let failure: Failure | undefined
    for (let i = 0; i < calls.length; i++) {
      const plan = calls[i]!
      if (plan.call !== call || (plan.host !== undefined && plan.host !== host.name)) continue
      if (++this.counts[i]! !== plan.nth || failure !== undefined) continue
      this.report("call", host, `${call} number ${plan.nth} fails with ${plan.code}`)
      failure = new Failure(plan.code, "injected by the simulator")
    }
    return failure
  }
}
