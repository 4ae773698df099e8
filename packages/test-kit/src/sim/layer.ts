import type { Uv } from "@effect-uv/core/Uv"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Fiber from "#effect/Fiber"
import * as Layer from "#effect/Layer"
import * as Causes from "@effect-uv/core/major/causes"
import * as Clocks from "@effect-uv/core/major/clocks"
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Runtime from "@effect-uv/core/major/runtime"
import type * as Clock from "effect/Clock"
import { enter, inheritedFrom } from "#major/environment"
import * as Args from "../internal/arguments.ts"
import { Guest } from "../internal/guest.ts"
import { environmentOf, launch } from "../internal/launch.ts"
import { planOf, type WorldOptions } from "../internal/plan.ts"
import { noHooks, Pump } from "../internal/pump.ts"
import { refusing, type Sim } from "../internal/service.ts"
import { teardown } from "../internal/teardown.ts"
import { outside } from "../node/context.ts"
import { World } from "../world/world.ts"

/** Options of `layer`. */
export interface LayerOptions extends WorldOptions {
  /**
   * - `"auto"`, the default: time jumps ahead whenever every fiber waits.
   * - `"ambient"`: time follows the Clock outside the layer, so that `TestClock.adjust` moves it. Packets and disks then
   *   take no time, unless the faults say so.
   */
  readonly time?: "auto" | "ambient" | undefined
}

/** After the layer has closed, a scope around it still has its handles to close. Timers run for this many steps. */
const AFTERLIFE_STEPS = 100_000

/** Wakes the world when the outer Clock reaches a time. */
const outerAlarm = (world: World, clock: Clock.Clock, runtime: Runtime.Runtime): ((time: number) => void) => {
  let armedFor = Infinity
  let sleeper: Fiber.Fiber<void> | undefined
  return (time) => {
    if (time === armedFor) return
    if (sleeper !== undefined) Fibers.interrupt(sleeper)
    armedFor = time
    if (time === Infinity) return
    const ring = (): void => {
      armedFor = Infinity
      world.advance(time)
      world.wake()
    }
    sleeper = Runtime.runFork(runtime, Effect.map(clock.sleep(Duration.millis((time - world.outerNow) / 1000)), ring))
  }
}

/**
 * Every service, simulated, for the effect that it is provided to. It also installs the simulator's scheduler, Clock and
 * Random there. Each use makes a new world. A bad option is a defect with `EINVAL`.
 *
 * A deadlock becomes a defect in the fibers that wait on handles. For a digest, a trace or a replay, use `run`.
 *
 * @example
 * it.live("echoes", () => echo.pipe(Effect.provide(Sim.layer({ seed: 7 }))))
 */
export const layer = (options: LayerOptions = {}): Layer.Layer<Uv | Sim> =>
  Layer.effectContext(
    Effect.gen(function* () {
      const checked = refusing("Sim.layer", () => {
        const plan = planOf(options, Infinity)
        const { time = "auto" } = options
        if (time !== "auto" && time !== "ambient") throw Args.refusal("time", '"auto" or "ambient"', time)
        return plan
      })
      const plan = yield* Effect.orDie(checked)
      const runtime = yield* Runtime.capture
      const inherited = inheritedFrom(runtime)
      const { clock } = inherited
      const outerTime = options.time === "ambient" ? () => outside(() => Clocks.millisOf(clock)) : undefined
      const world = new World({ ...plan, trace: false, quiet: false, outerTime, launch })
      const pump = new Pump(world)
      const main = world.main.addProcess("main")
      const guest = new Guest(main)
      const sleepUntil = outerAlarm(world, clock, runtime)
      pump.hooks = { ...noHooks, onIdle: () => guest.onIdle(), onStep: () => guest.onStep(), sleepUntil }

      const close = Fibers.wait<void>((resume) => {
        sleepUntil(Infinity)
        teardown(world, pump, main, () => {
          const limit = world.queue.count + AFTERLIFE_STEPS
          pump.hooks = { ...noHooks, onAdvance: () => (world.queue.count > limit ? world.agenda.clear() : undefined) }
          resume(Causes.isEmpty(guest.untold) ? Effect.void : Effect.failCause(guest.untold))
        })
      })
      yield* Effect.addFinalizer(() => close)

      return yield* enter(runtime, environmentOf(main, inherited))
    })
  )
