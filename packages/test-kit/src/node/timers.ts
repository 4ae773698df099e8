/**
 * Timers and immediates in virtual time.
 *
 * No function is wrapped for this. An async hook sees each `Timeout` and `Immediate` as Node constructs it, whoever asked
 * for it and through whichever copy of `setTimeout`, and this file takes it over. It is the only file that knows their
 * private fields.
 */
import type { AsyncResource } from "node:async_hooks"
import { builtin } from "./builtin.ts"
import { current, outside } from "./context.ts"
import { Dormancy } from "./dormancy.ts"
import { captureContext, type NodeProcess, perProcess } from "./process.ts"
import { type Callable, wrap } from "./wrap.ts"

/** The longest delay. An interval of this length only keeps a process alive, as `Effect.never` does: it is never due. */
const TIMEOUT_MAX = 2 ** 31 - 1
/** After this many rounds of immediates in one instant, each further round takes `ROUND_MICROS`. */
const FREE_ROUNDS = 1000
const ROUND_MICROS = 100

const VIRTUAL = Symbol("virtual timer")

interface Timeout extends NodeJS.Timeout {
  _onTimeout: Callable
  _timerArgs: Array<unknown> | undefined
  _idleTimeout: number
  _idleStart: number | null
  _repeat: number | null | undefined
  _destroyed: boolean
  [VIRTUAL]: VirtualTimer
}

interface Immediate {
  _onImmediate: Callable
  _argv: Array<unknown> | undefined
}

let timers: typeof import("node:timers")
let virtualPrototype: object
/** Whether the callback of an unreferenced timer is running. */
let isHousekeeping = false

const timersOf = perProcess((node) => {
  const armed = new Set<VirtualTimer>()
  node.onStop(() => armed.forEach((timer) => timer.finish()))
  return armed
})

/** Whether a timer would keep a real process alive. */
export const hasReferencedTimer = (node: NodeProcess): boolean => [...timersOf(node)].some((timer) => timer.isRefed)

class VirtualTimer {
  callback: Callable | null | undefined
  isRefed: boolean
  readonly delay: number
  private node: NodeProcess
  private context: AsyncResource = captureContext()
  private readonly timeout: Timeout
  private readonly args: Array<unknown>
  private cancel: (() => void) | undefined = undefined
  /** It has fired before, or an unreferenced timer has made it. */
  private isRepeat = isHousekeeping
  private armedAt = 0
  private isFinishing = false

  constructor(node: NodeProcess, timeout: Timeout) {
    this.node = node
    this.timeout = timeout
    this.callback = timeout._onTimeout
    this.args = timeout._timerArgs ?? []
    this.delay = timeout._idleTimeout
    this.isRefed = timeout.hasRef()
  }

  arm(): void {
    const { node } = this
    this.cancel?.()
    this.armedAt = node.world.now
    this.timeout._destroyed = false
    timersOf(node).add(this)
    if (this.timeout._repeat === TIMEOUT_MAX) return
    const start = (): (() => void) => node.process.after(Math.trunc(this.delay) * 1000, () => this.fire())
    this.cancel = node.isStopped ? undefined : this.isRepeat && !this.isRefed ? Dormancy.of(node).arm(start) : start()
  }

  refresh(): void {
    if (!this.callback) return
    const caller = current()
    // A library keeps this timer at module level, and it has outlived its process.
    if (this.node.isStopped && caller !== this.node) {
      if (caller === undefined) return this.armForReal()
      this.node = caller
      this.context = captureContext()
    }
    this.arm()
  }

  unref(): void {
    const isNew = this.isRefed && this.cancel !== undefined && this.armedAt === this.node.world.now
    this.isRefed = false
    if (isNew && this.isRepeat && !this.node.isStopped) this.arm()
  }

  /** `clearTimeout` has set the callback. */
  setCallback(callback: Callable | null | undefined): void {
    if (this.isFinishing) return
    this.callback = callback
    if (!callback) this.disarm()
  }

  /** Takes it off Node's list, as when a timer has fired. `refresh` can still start it again. */
  finish(): void {
    this.disarm()
    this.isFinishing = true
    timers.clearTimeout(this.timeout)
    this.isFinishing = false
  }

  private disarm(): void {
    this.cancel?.()
    this.cancel = undefined
    timersOf(this.node).delete(this)
  }

  private fire(): void {
    const { host, process, world } = this.node
    this.cancel?.()
    this.cancel = undefined
    this.isRepeat = true
    world.trace.note(host, "timer", () => `${this.delay} ms are up`)
    process.ioPoint("timer")
    isHousekeeping = !this.isRefed
    this.node.run(() => this.callback?.apply(this.timeout, this.args), this.context)
    isHousekeeping = false
    if (!this.callback || this.cancel !== undefined) return
    if (this.timeout._repeat && !this.node.isStopped) this.arm()
    else this.finish()
  }

  private armForReal(): void {
    this.cancel?.()
    const set = this.timeout._repeat ? timers.setInterval : timers.setTimeout
    const real = set(() => this.callback?.apply(this.timeout, this.args), this.delay)
    if (!this.isRefed) real.unref()
    this.cancel = () => timers.clearTimeout(real)
  }
}

const fields: PropertyDescriptorMap = {
  _onTimeout: {
    get(this: Timeout) {
      return this[VIRTUAL].callback
    },
    set(this: Timeout, callback: Callable | null | undefined) {
      this[VIRTUAL].setCallback(callback)
    }
  },
  _idleTimeout: {
    // Node reads it once to choose a list, and then sets `_idleStart`. In that list it is never due.
    get(this: Timeout) {
      return this._idleStart === null ? TIMEOUT_MAX : this[VIRTUAL].callback ? this[VIRTUAL].delay : -1
    },
    set() {}
  }
}

const methods: ThisType<Timeout> & object = {
  refresh() {
    this[VIRTUAL].refresh()
    return this
  },
  ref() {
    this[VIRTUAL].isRefed = true
    return this
  },
  unref() {
    this[VIRTUAL].unref()
    return this
  },
  hasRef() {
    return this[VIRTUAL].isRefed
  }
}

/** Takes over a `Timeout` that is being constructed. */
export const adoptTimeout = (node: NodeProcess, resource: object): void => {
  const timeout = resource as Timeout
  // Node 26 starts a socket's cleared timer again. A real one stays real, and with no `null` here ours is left alone.
  if (timeout._idleStart !== null) return
  timeout._repeat ??= undefined
  const timer = new VirtualTimer(node, timeout)
  timeout.unref()
  Object.defineProperty(timeout, VIRTUAL, { value: timer })
  Object.setPrototypeOf(Object.defineProperties(timeout, fields), virtualPrototype)
  timer.arm()
  // Node has yet to put it on its list.
  if (node.isStopped) outside(() => queueMicrotask(() => timer.finish()))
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
  timers = { ...builtin<typeof timers>("timers") }
  const sample = timers.setTimeout(() => {}, 1)
  timers.clearTimeout(sample)
  const prototype = Object.getPrototypeOf(sample) as object
  virtualPrototype = Object.setPrototypeOf(methods, prototype) as object
  // A timer that was made outside stays there.
  wrap(prototype, "refresh", (_node, _args, real, self) => outside(() => real.call(self)))
}
