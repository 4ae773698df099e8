import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import type * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import { type Callback, Failure, isFailure } from "../../driver/failure.ts"
import type { FsEventDriver, Kind } from "../../driver/fs-event.ts"
import type { FsDriver } from "../../driver/fs.ts"
import type { TimerDriver } from "../../driver/timer.ts"
import type { Path } from "../../Fs.ts"
import type * as FsEvent from "../../FsEvent.ts"
import type { Opening } from "../acquire.ts"
import * as Args from "../arguments.ts"
import * as check from "../fs/arguments.ts"
import * as calls from "../fs/calls.ts"
import { basename, join } from "../fs/path.ts"
import type { Origin } from "../handle.ts"
import { Fifo } from "../fifo.ts"
import { takeOrFail, WatcherBase } from "./base.ts"
import { compare, type Snapshot, takeSnapshot } from "./snapshot.ts"
import type { Sink, Tools } from "./source.ts"
import { type Location, Target } from "./target.ts"
import { interval, Ticker } from "./ticker.ts"
import { Tree } from "./tree.ts"

const DEFAULT_MAX_PENDING = 16_384

export interface Drivers {
  readonly events: FsEventDriver
  readonly fs: FsDriver
}

export interface Settings {
  readonly path: string
  /** How many levels below the path are watched. */
  readonly depth: number
  /** Set if it watches by `stat`. */
  readonly interval: number | undefined
  readonly maxPendingEvents: number
  readonly ignore: ((filename: string) => boolean) | undefined
}

/** Throws a `BadArgument`. */
export const settings = (path: Path, options: FsEvent.WatchOptions, fs: FsDriver): Settings => {
  const { ignore, recursive = false, stat = false, watchEntry = false } = Args.record("options", options)
  if (Args.boolean("watchEntry", watchEntry) && recursive) {
    throw new Args.BadArgument("recursive", "false with watchEntry", recursive)
  }
  if (!Args.boolean("stat", stat) && options.interval !== undefined) {
    throw new Args.BadArgument("stat", "true with an interval", stat)
  }
  return {
    path: check.path("path", check.named(path), fs),
    depth: Args.boolean("recursive", recursive) ? Infinity : watchEntry ? 0 : 1,
    interval: stat ? interval(options.interval) : undefined,
    maxPendingEvents: Args.integer("maxPendingEvents", options.maxPendingEvents ?? DEFAULT_MAX_PENDING, 1),
    ignore: ignore === undefined ? undefined : Args.callback("ignore", ignore)
  }
}

export class EventWatcher extends WatcherBase implements FsEvent.Watcher, Sink {
  private readonly settings: Settings
  private readonly tools: Tools
  private readonly queue = new Fifo<FsEvent.Event | Failure>()
  private readonly waiters = this.makeQueue(calls.nextEvent)
  private isDirectory = (): boolean => false
  /** Whether the kernel last found nothing at the path. */
  isMissing = (): boolean => false
  /** Until it is watching, a failure goes here. */
  private onStart: Callback | undefined = undefined

  constructor(origin: Origin, drivers: Drivers, settings: Settings) {
    super("fs_event", origin, settings.path, drivers.fs)
    this.settings = settings
    this.tools = { driver: drivers.events, probe: this.probe, sink: this }
  }

  start(restore: Opening["restore"], timers: TimerDriver): Effect.Effect<this, FsEvent.WatchError> {
    return this.started(calls.watch, restore, (done) => {
      this.onStart = done
      this.locate((location) => {
        const { interval } = this.settings
        return interval === undefined ? this.listen(location) : this.poll(location.route, timers, interval)
      })
    })
  }

  readonly next: Effect.Effect<FsEvent.Event, FsEvent.NextError> = takeOrFail(
    this.waiters,
    () => this.queue.head,
    () => this.queue.shift(),
    (item) => (isFailure(item) ? calls.nextEvent.error(item, this.target) : undefined)
  ) as Effect.Effect<FsEvent.Event, FsEvent.NextError>

  get events(): Stream.Stream<FsEvent.Event, FsEvent.NextError> {
    return Streams.repeat(
      Effect.catch(this.next, (error) => Effect.fail(this.closing ? Option.none() : Option.some(error)))
    )
  }

  emit(kind: Kind, name: string): void {
    if (name !== "" && this.ignores(name)) return
    const filename = name !== "" ? name : this.settings.depth > 0 && this.isDirectory() ? "." : basename(this.path)
    const last = this.queue.tail
    if (last !== undefined && !isFailure(last) && last.kind === kind && last.filename === filename) return
    this.push({ kind, filename })
  }

  fail(failure: Failure): void {
    if (this.onStart !== undefined) return this.ready(failure)
    const last = this.queue.tail
    if (!isFailure(last) || last.code !== failure.code) this.push(failure)
  }

  ignores(name: string): boolean {
    try {
      return this.settings.ignore?.(name) ?? false
    } catch (thrown) {
      this.fail(new Failure("EINVAL", `ignore threw for ${JSON.stringify(name)}: ${String(thrown)}`))
      return true
    }
  }

  private push(item: FsEvent.Event | Failure): void {
    const { maxPendingEvents } = this.settings
    const last = this.queue.tail
    if (this.queue.length < maxPendingEvents) this.queue.push(item)
    else if (!isFailure(last) || last.code !== "ENOBUFS") {
      this.queue.push(new Failure("ENOBUFS", `events were dropped after maxPendingEvents, ${maxPendingEvents}`))
    }
    this.waiters.signal()
  }

  private ready(failure?: Failure): void {
    const onStart = this.onStart
    this.onStart = undefined
    onStart?.(failure)
  }

  /** Makes the path absolute, so that it outlasts a change of directory. Its links stay, since they may be replaced. */
  private locate(done: (location: Location) => void): void {
    const { path, probe } = this
    probe.realpath(path, (realPath) => {
      if (isFailure(realPath)) return this.fail(realPath)
      if (/^\.\.?$/.test(basename(path))) return done({ path: realPath, realPath, route: this.dotted() ?? realPath })
      const found = (absolute: string): void => done({ path: absolute, realPath, route: absolute })
      if (path.startsWith("/")) return found(path)
      probe.realpath(".", (cwd) => (isFailure(cwd) ? this.fail(cwd) : found(join(cwd, path))))
    })
  }

  /** The absolute form of a path that ends in `.` or `..`, unless it has no name in it that could be replaced. */
  private dotted(): string | undefined {
    const { path } = this
    if (path.split("/").every((name) => /^\.{0,2}$/.test(name))) return undefined
    const base = path.startsWith("/") ? "" : this.tools.driver.paths?.cwd()
    return typeof base === "string" ? join(base, path) : undefined
  }

  private listen(location: Location): void {
    const { depth } = this.settings
    const target = new Target(this.tools, location, depth === 1 ? this.emit.bind(this) : undefined)
    this.parts.push(target)
    this.isDirectory = () => target.isDirectory
    this.isMissing = () => target.isMissing
    const failure = target.arm()
    if (failure !== undefined || depth <= 1) return this.ready(failure)
    const tree = new Tree(this.tools, () => target.path)
    this.parts.push(tree)
    target.onMoved = (wasRerouted) => tree.review(wasRerouted)
    tree.start(() => this.ready())
  }

  private poll(path: string, timers: TimerDriver, interval: number): void {
    let last: Snapshot | undefined
    let root: string | undefined
    this.isDirectory = () => root === "directory"
    const ticker = new Ticker(timers, interval, (done) =>
      takeSnapshot(this.tools, path, this.settings.depth, (snapshot) => {
        if (isFailure(snapshot)) this.fail(snapshot)
        else {
          root = snapshot.get("")?.type ?? root
          if (last !== undefined) compare(last, snapshot, this)
          last = snapshot
          this.ready()
        }
        done()
      })
    )
    this.parts.push(ticker)
    ticker.start()
  }
}
