/** Path resolution, with its errors in the order that Linux finds them. */
import type { Caller } from "./environment.ts"
import { superuser } from "./environment.ts"
import { byteLength, type Directory, type Entry, type Inode, parentOf, type Symlink } from "./inode.ts"
import { checkAccess, EXECUTE } from "./permissions.ts"
import { refuse } from "./refusal.ts"

const PATH_MAX = 4096
const NAME_MAX = 255
const MAX_SYMLINKS = 40

/** A path resolved up to its last name, which may be missing, `.`, `..` or, for the root, empty. */
export interface Place {
  readonly directory: Directory
  readonly name: string
  readonly trailingSlash: boolean
}

/** An inode and the name that it was reached by. */
export interface Found {
  readonly inode: Inode
  readonly entry: Entry | undefined
}

/** Whether the last name is one that a directory can hold. */
export const isOrdinary = ({ name }: Place): boolean => name !== "" && name !== "." && name !== ".."

/** Whether `text` takes more than `limit` bytes. A UTF-16 unit takes at most three. */
const exceeds = (text: string, limit: number): boolean => text.length * 3 > limit && byteLength(text) > limit

export const checkPath = (path: string): void => {
  if (path === "") refuse("ENOENT")
  if (exceeds(path, PATH_MAX - 1)) refuse("ENAMETOOLONG")
}

export const entryAt = ({ directory, name }: Place): Entry | undefined =>
  exceeds(name, NAME_MAX) ? refuse("ENAMETOOLONG") : directory.entries.get(name)

/** What is at a place, not following a link. */
export const foundAt = (place: Place): Found | undefined => {
  if (!isOrdinary(place)) {
    const inode = place.name === ".." ? parentOf(place.directory) : place.directory
    return { inode, entry: inode.entry }
  }
  const entry = entryAt(place)
  return entry && { inode: entry.inode, entry }
}

/** The resolution of one path. It counts the links that it follows. */
export class Walk {
  /** `realpath(3)` works out `.` and `..` by itself, and so needs no permission for them. */
  searchesForDots = true
  private links = 0
  private readonly root: Directory
  private readonly caller: Caller

  constructor(root: Directory, caller: Caller) {
    this.root = root
    this.caller = caller
  }

  place(path: string, from?: Directory): Place {
    checkPath(path)
    let directory = path.startsWith("/") ? this.root : (from ?? this.workingDirectory())
    const names = path.split("/").filter((name) => name !== "")
    const last = names.pop()
    if (last === undefined) return { directory, name: "", trailingSlash: true }
    for (const name of names) {
      this.search(directory, name)
      directory = this.finish({ directory, name, trailingSlash: true }, true).inode as Directory
    }
    this.search(directory, last)
    return { directory, name: last, trailingSlash: path.endsWith("/") }
  }

  find(path: string, follow: boolean): Found {
    return this.finish(this.place(path), follow)
  }

  /** Where the link at `place` points. */
  through(place: Place, link: Symlink): Place {
    if (++this.links > MAX_SYMLINKS) refuse("ELOOP")
    const next = this.place(link.target, place.directory)
    return place.trailingSlash ? { ...next, trailingSlash: true } : next
  }

  private search(directory: Directory, name: string): void {
    if (this.searchesForDots || (name !== "." && name !== "..")) checkAccess(this.caller, directory, EXECUTE)
  }

  private finish(place: Place, follow: boolean): Found {
    const found = foundAt(place) ?? refuse("ENOENT")
    if (found.inode.type === "symlink" && (follow || place.trailingSlash)) {
      return this.finish(this.through(place, found.inode), true)
    }
    if (place.trailingSlash && found.inode.type !== "directory") refuse("ENOTDIR")
    return found
  }

  /** A process is already in its directory, so it needs no permission on the way there. */
  private workingDirectory(): Directory {
    return new Walk(this.root, superuser).find(`/${this.caller.cwd}/`, true).inode as Directory
  }
}
