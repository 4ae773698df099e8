/**
 * Keeps a watch on whatever is at a path. The kernel watches an inode, so this also watches the directory that holds
 * the name, and moves to the new inode whenever the name changes hands. The driver's `paths` tells of the links and
 * directories further up the way.
 */
import { type Failure, isFailure } from "../../driver/failure.ts"
import type { Kind, PathWatch, WatchDriver } from "../../driver/fs-event.ts"
import { basename, dirname } from "../fs/path.ts"
import { isAbsence } from "./probe.ts"
import { type Tools, unwatch, watchQuietly } from "./source.ts"

/** Three absolute forms of one path. */
export interface Location {
  /** With its links, and a last name that a directory can hold. */
  readonly path: string
  readonly realPath: string
  /** With its links and all its dots. It differs from `path` only if it ends in `.` or `..`. */
  readonly route: string
}

export class Target {
  path: string
  private readonly tools: Tools
  private readonly route: string
  private readonly onEntry: ((kind: Kind, name: string) => void) | undefined
  /** Where the path last led, if that is elsewhere. It is dropped once the watch on the route has taken over. */
  private realPath: string | undefined
  private routeWatch: PathWatch | undefined = undefined
  private self: WatchDriver | undefined = undefined
  private anchors: ReadonlyArray<WatchDriver | undefined> = []

  /** `onEntry` hears of the entries, if the target is a directory. */
  constructor(
    tools: Tools,
    { path, realPath, route }: Location,
    onEntry: ((kind: Kind, name: string) => void) | undefined
  ) {
    this.tools = tools
    this.path = path
    this.realPath = realPath
    this.route = route
    this.onEntry = onEntry
  }

  /** Whether what was last found at the path is a directory. */
  isDirectory = false
  /** Called when the path may lead to another inode. `wasRerouted` says that a name on the way was touched. */
  onMoved: (wasRerouted: boolean) => void = () => {}

  get isMissing(): boolean {
    return this.self === undefined
  }

  /** The new watches are in place before the old ones go, so that nothing falls between them. */
  arm(): Failure | undefined {
    const old = [this.self, ...this.anchors]
    const oldRoute = this.routeWatch
    this.routeWatch = this.tools.driver.paths?.watch(this.route, (hasMoved) => this.rerouted(hasMoved))
    this.anchors = [...new Set([this.path, this.realPath ?? this.path])].map((path) => this.anchor(path, true))
    const self = watchQuietly(this.tools.driver, this.path, {
      onEvent: (kind, name) => {
        if (name !== undefined) this.onEntry?.(kind, name)
        else if (kind === "change") this.tools.sink.emit(kind, "")
        else this.moved(true)
      },
      onLoss: (failure) => {
        this.moved(false)
        this.tools.sink.fail(failure)
      }
    })
    old.forEach(unwatch)
    oldRoute?.close()
    this.self = isFailure(self) ? undefined : self
    if (this.routeWatch?.failure !== undefined) this.tools.sink.fail(this.routeWatch.failure)
    if (isFailure(self)) return self
    this.isDirectory = self.isDirectory
    return undefined
  }

  close(): void {
    for (const watch of [this.self, ...this.anchors]) unwatch(watch)
    this.routeWatch?.close()
  }

  /** Watches for the name in its directory or, while that is missing, for the directory. */
  private anchor(path: string, isDirect: boolean): WatchDriver | undefined {
    const [directory, name] = [dirname(path), basename(path)]
    if (directory === path) return undefined
    const attempt = (): WatchDriver | Failure =>
      watchQuietly(this.tools.driver, directory, {
        onEvent: (kind, entry) => {
          if (kind === "rename" && (entry === undefined || entry === name)) this.moved(isDirect && entry === name)
        },
        onLoss: () => (this.self === undefined ? this.moved(false) : undefined)
      })
    const first = attempt()
    if (!isFailure(first)) return first
    if (!isAbsence(first)) this.tools.sink.fail(first)
    if (first.code !== "ENOENT" && first.code !== "ENOTDIR") return undefined
    const above = this.anchor(directory, false)
    // The directory may have been made before the watch above it.
    const second = attempt()
    if (isFailure(second)) return above
    unwatch(above)
    return second
  }

  /** The watches move even if the inode is the same, since the way to it may be another. */
  private rerouted(hasMoved: boolean): void {
    const wasMissing = this.isMissing
    this.path = this.route
    this.realPath = undefined
    const failure = this.arm()
    this.report(hasMoved || wasMissing !== this.isMissing, failure)
    this.onMoved(true)
  }

  private report(isRenamed: boolean, failure: Failure | undefined): void {
    if (isRenamed) this.tools.sink.emit("rename", "")
    if (failure !== undefined && !isAbsence(failure)) this.tools.sink.fail(failure)
  }

  private moved(isCertain: boolean): void {
    const wasThere = !this.isMissing
    const wasRerouted = this.routeWatch?.isTouched?.() ?? false
    const failure = this.arm()
    this.report(isCertain || wasThere || failure === undefined, failure)
    this.onMoved(wasRerouted)
    if (failure !== undefined || this.realPath === undefined) return
    this.tools.probe.realpath(this.path, (realPath) => {
      if (isFailure(realPath) || this.realPath === undefined || realPath === this.realPath) return
      this.realPath = realPath
      this.moved(false)
    })
  }
}
