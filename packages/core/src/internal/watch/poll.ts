import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import type * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import { isFailure, type Result } from "../../driver/failure.ts"
import type { FsDriver, Stat } from "../../driver/fs.ts"
import type { TimerDriver } from "../../driver/timer.ts"
import type * as FsPoll from "../../FsPoll.ts"
import type { Opening } from "../acquire.ts"
import * as calls from "../fs/calls.ts"
import type { Origin } from "../handle.ts"
import { takeOrFail, WatcherBase } from "./base.ts"
import { isUnchanged } from "./probe.ts"
import { Ticker } from "./ticker.ts"

/** Past this many reports that nobody has taken, each new one is merged into the last. */
const MAX_QUEUED = 1024

export const absent: Stat = Object.freeze({
  type: "unknown",
  dev: 0,
  ino: 0,
  mode: 0,
  nlink: 0,
  uid: 0,
  gid: 0,
  rdev: 0,
  size: 0,
  blksize: 0,
  blocks: 0,
  atimeMs: 0,
  mtimeMs: 0,
  ctimeMs: 0,
  birthtimeMs: 0
})

export class PollWatcher extends WatcherBase implements FsPoll.Watcher {
  private readonly queue: Array<FsPoll.Report> = []
  private readonly waiters = this.makeQueue(calls.nextPoll)
  private last: Result<Stat> | undefined = undefined

  constructor(origin: Origin, fs: FsDriver, path: string) {
    super("fs_poll", origin, path, fs)
  }

  start(restore: Opening["restore"], timers: TimerDriver, interval: number): Effect.Effect<this, FsPoll.WatchError> {
    return this.started(calls.poll, restore, (ready) => {
      const ticker = new Ticker(timers, interval, (done) =>
        this.probe.stat(this.path, true, (result) => {
          const isFirst = this.last === undefined
          this.observe(result)
          done()
          if (isFirst) ready(undefined)
        })
      )
      this.parts.push(ticker)
      ticker.start()
    })
  }

  readonly next: Effect.Effect<FsPoll.Change, FsPoll.NextError> = takeOrFail(
    this.waiters,
    () => this.queue[0],
    () => this.queue.shift(),
    (report) => report.error
  )

  get events(): Stream.Stream<FsPoll.Report> {
    const report = this.waiters.run({ poll: () => this.queue.length > 0, take: () => this.queue.shift()! })
    return Streams.repeat(Effect.mapError(report, () => Option.none()))
  }

  private observe(now: Result<Stat>): void {
    const then = this.last
    this.last = now
    const isQuiet = isFailure(now)
      ? isFailure(then) && then.code === now.code
      : then === undefined || (!isFailure(then) && isUnchanged(then, now))
    if (isQuiet) return
    const merged = this.queue.length >= MAX_QUEUED ? this.queue.pop() : undefined
    const previous = merged?.previous ?? (then === undefined || isFailure(then) ? absent : then)
    this.queue.push(
      isFailure(now)
        ? { previous, current: absent, error: calls.stat.error(now, this.target) }
        : { previous, current: now }
    )
    this.waiters.signal()
  }
}
