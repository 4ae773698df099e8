/**
 * Keeps a watch on whatever is at a path. The kernel watches an inode, so this also watches the directory that holds
 * the name, and moves to the new inode whenever the name changes hands.
 */
import { type Failure, isFailure } from "../../driver/failure.ts"
import type { Kind, WatchDriver } from "../../driver/fs-event.ts"
import { basename, dirname } from "../fs/path.ts"
import { isAbsence } from "./probe.ts"
import { type Tools, unwatch, watchQuietly } from "./source.ts"

export class Target {
  private readonly tools: Tools
  private readonly path: string
  private readonly onEntry: ((kind: Kind, name: string) => void) | undefined
  /** Where the path last led, if that is elsewhere. */
  private realPath: string
  private self: WatchDriver | undefined = undefined
  private anchors: ReadonlyArray<WatchDriver | undefined> = []

  /** `onEntry` hears of the entries, if the target is a directory. */
  constructor(tools: Tools, path: string, realPath: string, onEntry: ((kind: Kind, name: string) => void) | undefined) {
    this.tools = tools
    this.path = path
    this.realPath = realPath
    this.onEntry = onEntry
  }

  /** Whether what was last found at the path is a directory. */
  isDirectory = false
  /** Called when the path may lead to another inode. */
  onMoved: () => void = () => {}

  /** The new watches are in place before the old ones go, so that nothing falls between them. */
  arm(): Failure | undefined {
    const old = [this.self, ...this.anchors]
    this.anchors = [...new Set([this.path, this.realPath])].map((path) => this.anchor(path, true))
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
    this.self = isFailure(self) ? undefined : self
    if (isFailure(self)) return self
    this.isDirectory = self.isDirectory
    return undefined
  }

  close(): void {
    for (const watch of [this.self, ...this.anchors]) unwatch(watch)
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

  private moved(isCertain: boolean): void {
    const wasThere = this.self !== undefined
    const failure = this.arm()
    if (isCertain || wasThere || failure === undefined) this.tools.sink.emit("rename", "")
    if (failure !== undefined && !isAbsence(failure)) this.tools.sink.fail(failure)
    this.onMoved()
    if (failure !== undefined) return
    this.tools.probe.realpath(this.path, (realPath) => {
      if (isFailure(realPath) || realPath === this.realPath) return
      this.realPath = realPath
      this.moved(false)
    })
  }
}
