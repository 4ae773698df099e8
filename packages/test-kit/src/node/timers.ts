/**
 * Timers and immediates in virtual time.
 *
 * No function is wrapped for this. An async hook sees each `Timeout` and `Immediate` as Node constructs it, whoever asked
 * for it and through whichever copy of `setTimeout`, and this file takes it over. It is the only file that knows their
 * private fields.
 */
import type { AsyncResource } from "node:async_hooks"
import { builtin } from "./builtin.ts"
import { current, isActive, outside } from "./context.ts"
import { Dormancy } from "./dormancy.ts"
import { captureContext, type NodeProcess, perProcess } from "./process.ts"
import { type Callable, replace } from "./wrap.ts"

/** The longest delay. An interval of this length only keeps a process alive, as `Effect.never` does: it is never due. */
const TIMEOUT_MAX = 2 ** 31 - 1
/** After this many rounds of immediates in one instant, each further round takes `ROUND_MICROS`. */
const FREE_ROUNDS = 1000
const ROUND_MICROS = 100

interface Link {
  _idleNext: Link | null
  _idlePrev: Link | null
}

interface Timeout extends Link {
  _onTimeout: Callable | null | undefined
  _timerArgs: Array<unknown> | undefined
  _idleTimeout: number
  _idleStart: number | null
  _repeat: number | null
  _destroyed: boolean
}

interface Immediate {
  _onImmediate: Callable
  _argv: Array<unknown> | undefined
}

let real: Record<"ref" | "unref" | "hasRef" | "clearTimeout", Callable> & { readonly prototype: object }
const virtuals = new WeakMap<Timeout, VirtualTimer>()
/** Those that are still on one of Node's lists. */
let listed: Array<VirtualTimer> = []
/** Whether the callback of an unreferenced timer is running. */
let isHousekeeping = false

const timersOf = perProcess((node) => {
  const armed = new Set<VirtualTimer>()
  node.onStop(() => armed.forEach((timer) => timer.finish()))
  return armed
})

/** Whether a timer would keep a real process alive. */
export const hasReferencedTimer = (node: NodeProcess): boolean => [...timersOf(node)].some((timer) => timer.isRefed)

/**
 * The `Timeout` keeps its shape, since any other would slow down Node's code for real timers. For Node it is
 * unreferenced, and has this as its one neighbour in place of a list.
 */
class VirtualTimer implements Link {
  _idleNext = null
  isRefed: boolean
  node: NodeProcess
  private context: AsyncResource = captureContext()
  private readonly timeout: Timeout
  private cancel: (() => void) | undefined = undefined
  /** It has fired before, or an unreferenced timer has made it. */
  private isRepeat = isHousekeeping
  private armedAt = 0

  constructor(node: NodeProcess, timeout: Timeout) {
    this.node = node
    this.timeout = timeout
    this.isRefed = real.hasRef.call(timeout) as boolean
    real.unref.call(timeout)
  }

  /** `clearTimeout` sets this, as it takes the timer from its neighbour. */
  set _idlePrev(_: Link | null) {
    this.disarm()
  }

  arm(): void {
    const { node, timeout } = this
    const delay = Math.trunc(timeout._idleTimeout)
    this.disarm()
    if (node.isStopped) return
    this.armedAt = node.world.now
    timersOf(node).add(this)
    if (timeout._repeat === TIMEOUT_MAX) return
    const start = (): (() => void) => node.process.after(delay * 1000, () => this.fire(delay))
    this.cancel = this.isRepeat && !this.isRefed ? Dormancy.of(node).arm(start) : start()
  }

  disarm(): void {
    this.cancel?.()
    this.cancel = undefined
    timersOf(this.node).delete(this)
  }

  /** Takes it off the list that Node put it on after constructing it. */
  unlist(): void {
    const { timeout } = this
    const { _idleNext: next, _idlePrev: previous } = timeout
    if (timeout._destroyed || virtuals.get(timeout) !== this) return this.disarm()
    if (this.node.isStopped) return this.finish()
    if (next === this) return
    if (next) next._idlePrev = previous
    if (previous) previous._idleNext = next
    timeout._idleNext = this
    timeout._idlePrev = null
  }

  refresh(caller: NodeProcess | undefined): void {
    const { timeout } = this
    // A library keeps this timer at module level, and it has outlived its process.
    if (this.node.isStopped && caller !== undefined) {
      this.isRefed = real.hasRef.call(timeout) as boolean
      // It may be running as a real timer by now.
      this.finish()
      this.node = caller
      this.context = captureContext()
    }
    if (!timeout._onTimeout || this.node.isStopped) return
    if (timeout._destroyed) {
      real.unref.call(timeout)
      timeout._destroyed = false
      timeout._idleNext = this
    }
    this.arm()
  }

  unref(): void {
    const isNew = this.isRefed && this.cancel !== undefined && this.armedAt === this.node.world.now
    this.isRefed = false
    if (isNew && this.isRepeat && !this.timeout._destroyed) this.arm()
  }

  /** Leaves it as a real timer is after firing, when `refresh` can still start it again. */
  finish(): void {
    const { timeout } = this
    const { _idleTimeout, _onTimeout, _timerArgs } = timeout
    this.disarm()
    real.clearTimeout(timeout)
    Object.assign(timeout, { _idleTimeout, _onTimeout, _timerArgs })
    if (this.isRefed) real.ref.call(timeout)
  }

  private fire(delay: number): void {
    const { node, timeout } = this
    this.cancel?.()
    this.cancel = undefined
    this.isRepeat = true
    node.world.trace.note(node.host, "timer", () => `${delay} ms are up`)
    node.process.ioPoint("timer")
    isHousekeeping = !this.isRefed
    node.run(() => timeout._onTimeout?.(...(timeout._timerArgs ?? [])), this.context)
    isHousekeeping = false
    if (timeout._destroyed || this.cancel !== undefined || virtuals.get(timeout) !== this) return
    if (timeout._repeat === null) this.finish()
    else this.arm()
  }
}

const unlistAll = (): void => {
  const timers = listed
  listed = []
  for (const timer of timers) timer.unlist()
}

/** Takes over a `Timeout` that is being constructed, or a socket's cleared one that Node 26 is starting again. */
export const adoptTimeout = (node: NodeProcess, resource: object): void => {
  const timeout = resource as Timeout
  // The deprecated `timers.active` takes any object.
  if (Object.getPrototypeOf(timeout) !== real.prototype || (timeout._idleStart !== null && real.hasRef.call(timeout)))
    return
  virtuals.get(timeout)?.disarm()
  const timer = new VirtualTimer(node, timeout)
  virtuals.set(timeout, timer)
  timer.arm()
  // No real timer can fire before a tick.
  if (listed.push(timer) === 1) outside(() => process.nextTick(unlistAll))
}

/** A process's check phase: it follows the callbacks and timers that are due. */
const checkPhaseOf = perProcess((node) => {
  const { process, world } = node
  let tasks: Array<() => void> = []
  let rounds = 0
  let lastRound = -1
  const run = (): void => {
    lastRound = world.now
    for (const task of tasks) process.post(task)
    tasks = []
  }
  return (task: () => void): void => {
    if (node.isStopped || tasks.push(task) > 1) return
    rounds = world.now === lastRound ? rounds + 1 : 0
    process.after(rounds > FREE_ROUNDS ? world.cost(ROUND_MICROS) : 0, run)
  }
})

/** Takes over an `Immediate` that is being constructed. The real one stays queued, and does nothing. */
export const adoptImmediate = (node: NodeProcess, resource: object): void => {
  const { _argv: args = [], _onImmediate: callback } = resource as Immediate
  const context = captureContext()
  let hasPassed = false
  let isDestroyed = false
  let isCleared = false
  const pass = (): void => void (hasPassed = true)
  // `clearImmediate` sets `_onImmediate` while the real one is queued. Afterwards it only reads `_destroyed`.
  Object.defineProperties(resource, {
    _onImmediate: { get: () => pass, set: () => void (isCleared ||= !hasPassed) },
    _destroyed: {
      get: () => {
        isCleared ||= hasPassed
        return isDestroyed
      },
      set: (value: boolean) => void (isDestroyed = value)
    }
  })
  checkPhaseOf(node)(() => isCleared || node.run(() => callback.apply(resource, args), context))
}

export const installTimers = (): void => {
  const { clearTimeout, setTimeout } = builtin<typeof import("node:timers")>("timers")
  const sample = setTimeout(() => {}, 1)
  clearTimeout(sample)
  const prototype = Object.getPrototypeOf(sample) as Timeout
  real = { prototype, clearTimeout, ref: sample.ref, unref: sample.unref, hasRef: sample.hasRef }

  const divert = (name: string, simulated: (timer: VirtualTimer) => unknown): void =>
    replace(
      prototype,
      name,
      (method) =>
        function (this: Timeout) {
          const timer = isActive() ? virtuals.get(this) : undefined
          return timer === undefined || timer.node.isStopped ? method.call(this) : (simulated(timer) ?? this)
        }
    )
  divert("ref", (timer) => void (timer.isRefed = true))
  divert("unref", (timer) => timer.unref())
  divert("hasRef", (timer) => timer.isRefed)
  replace(
    prototype,
    "refresh",
    (refresh) =>
      function (this: Timeout) {
        if (!isActive()) return refresh.call(this)
        const timer = virtuals.get(this)
        const caller = current()
        // A timer that was made outside stays there, and one whose process has stopped may go there.
        if (timer === undefined || (timer.node.isStopped && caller === undefined)) {
          virtuals.delete(this)
          return outside(() => refresh.call(this))
        }
        timer.refresh(caller)
        return this
      }
  )
}
