/** The state of one disk, and the steps that change it once a call has passed its checks. */
import { PAGE } from "./contents.ts"
import { type Caller, type DiskEnvironment, type DiskSettings, superuser } from "./environment.ts"
import { type Attributes, type Directory, type Entry, type Inode, SETGID } from "./inode.ts"
import { Journal } from "./journal.ts"
import { type Found, type Place, Walk } from "./walk.ts"

/** Timestamps never repeat, so that a poller sees two changes made at one virtual instant. */
const TICK_MS = 0.001

export const emptyDirectory = (attributes: Attributes): Directory => ({
  ...attributes,
  type: "directory",
  entries: new Map(),
  synced: new Map(),
  entry: undefined
})

const tell = (inode: Inode, kind: "rename" | "change", name?: string): void => {
  for (const listener of [...inode.listeners]) listener(kind, name)
}

export class Volume {
  readonly environment: DiskEnvironment
  readonly settings: DiskSettings = { capacity: 2 ** 36, unsynced: "lost", strictNames: false }
  readonly journal = new Journal()
  readonly root: Directory
  readonly nameListeners = new Set<() => void>()
  usedPages = 0
  /** Counts crashes. A file opened before the last one is dead. */
  boot = 0
  private lastIno = 1
  private lastStamp = -Infinity

  constructor(environment: DiskEnvironment) {
    this.environment = environment
    this.root = emptyDirectory(this.attributes(superuser, 0o755))
    this.root.names = 1
  }

  get freePages(): number {
    return Math.max(0, Math.floor(this.settings.capacity / PAGE) - this.usedPages)
  }

  walk(caller: Caller): Walk {
    return new Walk(this.root, caller)
  }

  stamp(): number {
    const now = this.environment.now()
    // A clock that was set back shows in the stamps, as it does on Linux.
    const repeats = now <= this.lastStamp && this.lastStamp - now < 1000
    return (this.lastStamp = repeats ? this.lastStamp + TICK_MS : now)
  }

  /** The attributes of a new inode in `parent`. */
  attributes(caller: Caller, mode: number, parent?: Directory): Attributes {
    const now = this.stamp()
    return {
      ino: ++this.lastIno,
      mode,
      uid: caller.uid,
      gid: parent !== undefined && parent.mode & SETGID ? parent.gid : caller.gid,
      names: 0,
      opens: 0,
      atimeMs: now,
      mtimeMs: now,
      ctimeMs: now,
      birthtimeMs: now,
      listeners: new Set()
    }
  }

  /** Gives `inode` a name that is free. */
  attach({ directory, name }: Place, inode: Inode): Entry {
    const isNew = inode.names++ === 0
    const entry = { directory, name, inode }
    directory.entries.set(name, entry)
    if (inode.type === "directory") inode.entry = entry
    this.journal.record([{ directory, name, before: undefined, after: inode }], isNew ? inode : undefined)
    if (!isNew) this.linksChanged(inode)
    this.entryChanged(directory, name)
    this.namesChanged()
    return entry
  }

  detach({ directory, inode, name }: Entry): void {
    directory.entries.delete(name)
    this.journal.record([{ directory, name, before: inode, after: undefined }])
    this.dropName(inode)
    this.entryChanged(directory, name)
    this.namesChanged()
  }

  move(entry: Entry, to: Place): void {
    const { directory, inode, name } = entry
    const replaced = to.directory.entries.get(to.name)?.inode
    directory.entries.delete(name)
    to.directory.entries.set(to.name, entry)
    entry.directory = to.directory
    entry.name = to.name
    inode.ctimeMs = this.stamp()
    this.journal.record([
      { directory, name, before: inode, after: undefined },
      { directory: to.directory, name: to.name, before: replaced, after: inode }
    ])
    this.entryChanged(directory, name)
    this.entryChanged(to.directory, to.name)
    if (replaced !== undefined) this.dropName(replaced)
    tell(inode, "rename")
    this.namesChanged()
  }

  /** Records a change to an inode's attributes, or to its data too, and tells its watchers and its directory's. */
  changed({ entry, inode }: Found, what: "attributes" | "data"): void {
    inode.ctimeMs = this.stamp()
    if (what === "data") inode.mtimeMs = inode.ctimeMs
    // libuv takes inotify's "this is a directory" bit for a rename.
    const kind = inode.type === "directory" ? "rename" : "change"
    if (entry !== undefined) tell(entry.directory, kind, entry.name)
    tell(inode, kind)
  }

  /** Frees an inode that has neither a name nor an open file. */
  collect(inode: Inode): void {
    if (inode.names > 0 || inode.opens > 0) return
    if (inode.type === "file") this.usedPages -= inode.contents.pages
    tell(inode, "rename")
    inode.listeners.clear()
  }

  private namesChanged(): void {
    for (const listener of [...this.nameListeners]) listener()
  }

  private dropName(inode: Inode): void {
    inode.names--
    if (inode.type !== "directory") this.linksChanged(inode)
    this.collect(inode)
  }

  private linksChanged(inode: Inode): void {
    inode.ctimeMs = this.stamp()
    tell(inode, "change")
  }

  private entryChanged(directory: Directory, name: string): void {
    directory.mtimeMs = directory.ctimeMs = this.stamp()
    tell(directory, "rename", name)
  }
}
