/**
 * A recursive watch, from one plain watch on each directory.
 *
 * A new directory is watched first and listed second, so each entry in it shows in one or the other. Events wait in line
 * while a name is looked at, so that none is reported under the old name of a directory that has moved.
 */
import { Failure, isFailure } from "../../driver/failure.ts"
import type { Kind, WatchDriver } from "../../driver/fs-event.ts"
import type { Stat } from "../../driver/fs.ts"
import { join } from "../fs/path.ts"
import { isAbsence } from "./probe.ts"
import { type Tools, unwatch, watchQuietly } from "./source.ts"

/** The most events that wait in line: as many as Linux itself keeps. */
const MAX_WAITING = 16_384

interface Branch {
  /** Relative to the root. */
  readonly name: string
  readonly children: Map<string, Branch>
  readonly stat: Stat | undefined
  watch: WatchDriver | undefined
  isCut: boolean
}

/** A name to look at. With a `kind` it is reported too. */
interface Visit {
  readonly parent: Branch
  readonly entry: string
  readonly kind: Kind | undefined
  /** Whether what a new directory holds is news. */
  readonly announce: boolean
}

/** Inode numbers are reused at once, and times are coarse: a birth time only tells once the clock has moved on. */
const isSameDirectory = (before: Stat, after: Stat): boolean =>
  before.ino === after.ino &&
  before.dev === after.dev &&
  before.birthtimeMs === after.birthtimeMs &&
  before.birthtimeMs > 0 &&
  before.ctimeMs > before.birthtimeMs

const cut = (branch: Branch | undefined): void => {
  const branches = branch === undefined ? [] : [branch]
  for (const each of branches) {
    each.isCut = true
    unwatch(each.watch)
    for (const child of each.children.values()) branches.push(child)
  }
}

export class Tree {
  private readonly tools: Tools
  private readonly path: () => string
  /** The root's parent, which is not watched. */
  private readonly top: Branch = { name: "", children: new Map(), stat: undefined, watch: undefined, isCut: false }
  private waiting: Array<Visit> = []
  private taken = 0
  /** Directories that a listing has found. They go before the events. */
  private found: Array<Visit> = []
  private isBusy = false
  /** A look at the root is waiting, and will watch the whole tree afresh. */
  private isDoubtful = false
  private onReady: (() => void) | undefined = undefined

  constructor(tools: Tools, path: () => string) {
    this.tools = tools
    this.path = path
  }

  /** Calls `onReady` once every directory is watched. */
  start(onReady: () => void): void {
    this.onReady = onReady
    this.add({ parent: this.top, entry: "", kind: undefined, announce: false })
  }

  /** Looks whether the root is still the same directory. */
  review(wasRerouted: boolean): void {
    // A lookup that was under way may have gone by either route, so what it finds cannot be kept.
    if (wasRerouted && this.isBusy) {
      if (this.isDoubtful) return
      this.isDoubtful = true
    }
    this.add({ parent: this.top, entry: "", kind: undefined, announce: true })
  }

  /** Starts afresh, after events were lost. */
  rebuild(): void {
    this.close()
    this.waiting = []
    this.found = []
    this.taken = 0
    this.add({ parent: this.top, entry: "", kind: undefined, announce: false })
  }

  close(): void {
    cut(this.top.children.get(""))
    this.top.children.clear()
  }

  private add(visit: Visit): void {
    if (this.waiting.length - this.taken >= MAX_WAITING) {
      this.tools.sink.fail(new Failure("ENOBUFS", "changes came faster than they could be followed"))
      return this.rebuild()
    }
    this.waiting.push(visit)
    if (!this.isBusy) this.advance()
  }

  private take(): Visit | undefined {
    if (this.found.length > 0) return this.found.pop()
    if (2 * this.taken >= this.waiting.length) {
      this.waiting = this.waiting.slice(this.taken)
      this.taken = 0
    }
    return this.taken < this.waiting.length ? this.waiting[this.taken++] : undefined
  }

  private readonly advance = (): void => {
    this.isBusy = true
    for (;;) {
      if (this.found.length === 0 && this.top.children.size > 0) this.ready()
      const visit = this.take()
      if (visit === undefined) break
      const name = join(visit.parent.name, visit.entry)
      if (visit.parent.isCut || (name !== "" && this.tools.sink.ignores(name))) continue
      if (visit.kind !== "change") return this.examine(visit, name)
      this.tools.sink.emit("change", name)
    }
    this.isBusy = false
    this.ready()
  }

  private ready(): void {
    const onReady = this.onReady
    this.onReady = undefined
    onReady?.()
  }

  private examine({ announce, entry, kind, parent }: Visit, name: string): void {
    const { probe, sink } = this.tools
    const path = join(this.path(), name)
    const isDoubtful = name === "" && this.isDoubtful
    if (isDoubtful) this.isDoubtful = false
    probe.stat(path, name === "", (stat) => {
      const known = parent.children.get(entry)
      const isDirectory = this.succeeded(stat) && stat.type === "directory" && !parent.isCut
      const isKnown = isDirectory && !isDoubtful && known !== undefined && isSameDirectory(known.stat!, stat)
      const branch = isDirectory && !isKnown ? this.grow(name, stat) : undefined
      if (!isKnown) {
        cut(known)
        if (branch === undefined) parent.children.delete(entry)
        else parent.children.set(entry, branch)
      }
      if (kind !== undefined) sink.emit(kind, name)
      if (branch === undefined) return this.advance()
      probe.list(path, (entries) => {
        for (const each of this.succeeded(entries) ? entries : []) {
          const kind = announce ? "rename" : undefined
          if (each.type === "directory") this.found.push({ parent: branch, entry: each.name, kind, announce })
          else if (announce) sink.emit("rename", join(name, each.name))
        }
        this.advance()
      })
    })
  }

  private grow(name: string, stat: Stat): Branch | undefined {
    const branch: Branch = { name, children: new Map(), stat, watch: undefined, isCut: false }
    const watch = watchQuietly(this.tools.driver, join(this.path(), name), {
      onEvent: (kind, entry) => entry === undefined || this.add({ parent: branch, entry, kind, announce: true }),
      onLoss: () => name === "" && this.rebuild()
    })
    if (!this.succeeded(watch)) return undefined
    branch.watch = watch
    return branch
  }

  private succeeded<A>(result: A | Failure): result is A {
    if (isFailure(result) && !isAbsence(result)) this.tools.sink.fail(result)
    return !isFailure(result)
  }
}
