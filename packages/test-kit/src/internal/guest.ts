/**
 * How a run fails under `Sim.layer`, where the root fiber is somebody else's.
 *
 * That fiber may be waiting for something real, so silence alone is no deadlock. A failure goes to the fibers that wait
 * on handles. Only if that does not reach the outermost fiber is it interrupted, and the layer's finalizer tells why.
 */
import * as Cause from "#effect/Cause"
import type * as Fiber from "#effect/Fiber"
import * as Causes from "@effect-uv/core/major/causes"
import * as Fibers from "@effect-uv/core/major/fibers"
import { processOf } from "#major/scheduler"
import type { Process } from "../world/process.ts"
import { type Blocked, blockedIn, deadlockOf } from "./deadlock.ts"

/** After a failure, the program may take this many steps to end by itself. */
const PATIENCE = 10_000

export class Guest {
  /** What the layer's finalizer has to fail with. */
  untold: Cause.Cause<never> = Cause.empty
  private readonly main: Process
  /** The oldest living fiber of the main process. */
  private owner: Fiber.Fiber<unknown, unknown> | undefined = undefined
  /** A deadlock that was reported, as long as the owner has not run since. */
  private unheard: Cause.Cause<never> | undefined = undefined
  private giveUpAt = Infinity

  constructor(main: Process) {
    const { world } = main
    this.main = main
    world.queue.onFiber = (fiber) => {
      if (processOf(fiber) !== main) return
      const { owner } = this
      if (
        owner === undefined ||
        (fiber !== owner && (Fibers.idOf(fiber) < Fibers.idOf(owner) || Fibers.poll(owner) !== undefined))
      ) {
        this.owner = fiber
      }
      if (fiber === this.owner) this.unheard = undefined
    }
    world.fail = (cause) => {
      if (world.isOver || !Causes.isEmpty(this.untold)) return
      this.untold = cause
      this.giveUpAt = world.queue.count + PATIENCE
    }
  }

  onStep(): void {
    if (this.main.world.queue.count > this.giveUpAt) this.interruptOwner()
  }

  onIdle(): void {
    const { world } = this.main
    const blocked = blockedIn(world)
    const isOwner = ({ wait }: Blocked): boolean => wait.fiber === this.owner
    // A server with no client is not stuck. Under an outer Clock nor is anybody, while the owner is free to act.
    const isStuck = blocked.some((each) => isOwner(each) || (world.options.outerTime === undefined && isWaiting(each)))
    if (!isStuck) {
      if (this.unheard !== undefined && Causes.isEmpty(this.untold)) this.untold = this.unheard
      return Causes.isEmpty(this.untold) ? undefined : this.interruptOwner()
    }
    const defect = Causes.isEmpty(this.untold) ? deadlockOf(world, blocked) : Cause.squash(this.untold)
    const owners = blocked.filter(isOwner)
    const victims = owners.length > 0 ? owners : blocked.filter((each) => each.process === this.main && isWaiting(each))
    this.unheard = Cause.die(defect)
    for (const { wait } of victims) wait.die(defect)
    if (victims.length > 0) return
    this.untold = this.unheard
    this.interruptOwner()
  }

  private interruptOwner(): void {
    this.giveUpAt = Infinity
    if (this.owner !== undefined) Fibers.interrupt(this.owner)
  }
}

const isWaiting = ({ call }: Blocked): boolean => call !== "serve"
