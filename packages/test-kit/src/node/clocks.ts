/** `Date` and the monotonic clocks, in virtual time. As on Linux, a host's skew moves only its wall clock. */
import { builtin } from "./builtin.ts"
import { current, outside, whileActive } from "./context.ts"
import { type NodeProcess, perProcess } from "./process.ts"
import { type Callable, replace, wrap, wrapGetter } from "./wrap.ts"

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

/** The other functions that read the wall clock in C++. */
const wrapCalendars = (): void => {
  const orNow = (node: NodeProcess, date: unknown): unknown => (date === undefined ? wallClock(node) : date)
  // Node can be built without it.
  if (typeof Intl !== "undefined") {
    const formats = Intl.DateTimeFormat.prototype
    wrap(formats, "formatToParts", (node, [date], real, self) => real.call(self, orNow(node, date)))
    wrapGetter(formats, "format", (_node, self) => {
      const format = outside(() => Reflect.get(formats, "format", self)) as Callable
      // It may be kept, and called by another process.
      return (date: unknown) => format(date === undefined ? Date.now() : date)
    })
  }

  const { Temporal } = globalThis as { Temporal?: Record<"Now" | "Instant", Record<string, Callable>> }
  if (Temporal === undefined) return
  const { Instant, Now } = Temporal
  wrap(Now, "instant", (node) => Instant.fromEpochMilliseconds!(wallClock(node)))
  wrap(Now, "zonedDateTimeISO", (_node, [zone = Now.timeZoneId!()]) => Now.instant!().toZonedDateTimeISO(zone))
  for (const part of ["DateTime", "Date", "Time"]) {
    wrap(Now, `plain${part}ISO`, (_node, [zone]) => Now.zonedDateTimeISO!(zone)[`toPlain${part}`]())
  }
}

/** What `node:perf_hooks` times with its own copy of `performance.now`. */
const wrapTimings = (performances: object): void => {
  const now = (node: NodeProcess): number => uptime(node) / 1000
  wrap(performances, "mark", (node, args, real, self) => {
    const [name, options] = args
    if (args.length === 0 || typeof (options ?? {}) !== "object") return real.apply(self, args)
    return real.call(self, name, { detail: options?.detail, startTime: options?.startTime ?? now(node) })
  })
  wrap(performances, "measure", (node, args, real, self) => {
    const [name, from, endMark] = args
    const options = typeof from === "object" ? { ...from } : { start: from }
    const hasEnd = (endMark ?? options.end ?? options.duration) !== undefined
    if (args.length === 0 || hasEnd) return real.apply(self, args)
    return real.call(self, name, { ...options, start: options.start ?? 0, end: now(node) })
  })
  // Code takes no virtual time. The real loop is never idle in a run, and a server that sheds load would see that.
  for (const target of [performances, builtin<object>("perf_hooks")]) {
    wrap(target, "eventLoopUtilization", (node, [first, second]) => {
      const idle = second ? first.idle - second.idle : now(node) - (first?.idle ?? 0)
      return { idle, active: 0, utilization: 0 }
    })
  }
}

export const installClocks = (): void => {
  wrapDate()
  wrapCalendars()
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
  wrapTimings(performances)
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
