/** `Date` and the monotonic clocks, in virtual time. As on Linux, a host's skew moves only its wall clock. */
import { current, whileActive } from "./context.ts"
import { type NodeProcess, perProcess } from "./process.ts"
import { replace, wrap, wrapGetter } from "./wrap.ts"

/** Node has been up this long when a program begins. Some libraries take a time of 0 for none. */
const START_UP_MICROS = 50_000
/** Past this many readings in one event, each takes `READING_MICROS`, so that a loop which waits on the clock ends. */
const FREE_READINGS = 100_000
const READING_MICROS = 100

const readingsOf = perProcess(() => ({ step: 0, count: 0 }))

/** Microseconds since the run began. */
const read = (node: NodeProcess): number => {
  const { world } = node
  const readings = readingsOf(node)
  if (readings.step !== world.queue.count) Object.assign(readings, { step: world.queue.count, count: 0 })
  if (++readings.count > FREE_READINGS) world.advance(world.now + READING_MICROS)
  return world.now
}

const wallClock = (node: NodeProcess): number => {
  read(node)
  return Math.floor(node.host.wallClock)
}

const uptime = (node: NodeProcess): number => read(node) - node.process.startTime + START_UP_MICROS
const sinceBoot = (node: NodeProcess): number => read(node) - node.host.bootTime + START_UP_MICROS

const wrapDate = (): void => {
  // The hottest functions each have a wrapper of their own, which V8 can inline.
  replace(Date, "now", (real) => () => {
    const node = current()
    return node === undefined ? real() : wallClock(node)
  })
  replace(globalThis, "Date", (real) => {
    const Real = real as unknown as new (...args: Array<unknown>) => Date
    function Wrapper(...args: Array<unknown>): Date | string {
      const node = current()
      if (new.target === undefined) return node === undefined ? real() : new Real(wallClock(node)).toString()
      if (node === undefined && new.target === Wrapper) return args.length === 0 ? new Real() : new Real(...args)
      return Reflect.construct(Real, node !== undefined && args.length === 0 ? [wallClock(node)] : args, new.target)
    }
    if (real.prototype.constructor === real) real.prototype.constructor = Wrapper
    return Wrapper
  })
}

export const installClocks = (): void => {
  wrapDate()
  // Fake timers that were on just now will have put the real one back.
  whileActive(wrapDate)
  const performances = Object.getPrototypeOf(performance) as object
  replace(
    performances,
    "now",
    (real) =>
      function () {
        const node = current()
        return node === undefined ? real.call(this) : uptime(node) / 1000
      }
  )
  wrapGetter(performances, "timeOrigin", ({ host, process, world }) => {
    return world.epoch + (process.startTime - START_UP_MICROS + host.skew) / 1000
  })
  wrap(process, "uptime", (node) => uptime(node) / 1e6)
  wrap(process.hrtime, "bigint", (node) => BigInt(sinceBoot(node)) * 1000n)
  wrap(process, "hrtime", (node, [since], real) => {
    // It checks the argument.
    real(since)
    const micros = sinceBoot(node)
    const seconds = Math.floor(micros / 1e6) - (since?.[0] ?? 0)
    const nanos = (micros % 1e6) * 1000 - (since?.[1] ?? 0)
    return nanos < 0 ? [seconds - 1, nanos + 1e9] : [seconds, nanos]
  })
}
