/** `open`, and the open file description that it makes: an inode, an access mode and an offset. */
import type { Failure, Result } from "@effect-uv/core/driver/failure"
import { type DirectoryEntry, linuxOpenFlags as O, type Stat } from "@effect-uv/core/driver/fs"
import * as attributes from "./attributes.ts"
import { Contents } from "./contents.ts"
import type { Caller } from "./environment.ts"
import { listingOf, type RegularFile, statOf } from "./inode.ts"
import { checkAccess, checkCreate, READ, WRITE } from "./permissions.ts"
import { attempt, refuse } from "./refusal.ts"
import type { Volume } from "./volume.ts"
import { type Found, foundAt, isOrdinary } from "./walk.ts"

/** ext4's limit with 4 KiB blocks. */
const MAX_FILE_SIZE = 2 ** 44 - 4096
const ACCESS_MODE = 3

const findOrCreate = (volume: Volume, caller: Caller, path: string, flags: number, mode: number) => {
  const walk = volume.walk(caller)
  for (let place = walk.place(path); ;) {
    if (isOrdinary(place) && place.trailingSlash) refuse("EISDIR")
    const found = foundAt(place)
    if (found === undefined) {
      checkCreate(caller, place.directory)
      const inode: RegularFile = {
        ...volume.attributes(caller, mode & 0o7777 & ~caller.umask, place.directory),
        type: "file",
        contents: new Contents()
      }
      return { found: { inode, entry: volume.attach(place, inode) }, created: true }
    }
    if (flags & O.O_EXCL) refuse("EEXIST")
    if (found.inode.type === "directory") refuse("EISDIR")
    if (found.inode.type !== "symlink" || flags & O.O_NOFOLLOW) return { found, created: false }
    place = walk.through(place, found.inode)
  }
}

const resize = (volume: Volume, caller: Caller, found: Found, inode: RegularFile, size: number): undefined => {
  if (size > MAX_FILE_SIZE) refuse("EFBIG")
  volume.usedPages -= inode.contents.pages
  inode.contents.truncate(size)
  volume.usedPages += inode.contents.pages
  if (caller.uid !== 0) inode.mode &= ~attributes.privilegeBits(caller, inode)
  volume.changed(found, "data")
}

export const open = (volume: Volume, caller: Caller, path: string, flags: number, mode: number): OpenFile => {
  if (flags & O.O_CREAT && flags & O.O_DIRECTORY) refuse("EINVAL")
  const { created, found } =
    flags & O.O_CREAT
      ? findOrCreate(volume, caller, path, flags, mode)
      : { found: volume.walk(caller).find(path, !(flags & O.O_NOFOLLOW)), created: false }
  if (!created) {
    const { inode } = found
    const access = flags & ACCESS_MODE
    const wanted = (access === O.O_WRONLY ? 0 : READ) | (access !== O.O_RDONLY || flags & O.O_TRUNC ? WRITE : 0)
    if (flags & O.O_DIRECTORY && inode.type !== "directory") refuse("ENOTDIR")
    if (inode.type === "symlink") refuse("ELOOP")
    if (inode.type === "directory" && wanted & WRITE) refuse("EISDIR")
    checkAccess(caller, inode, wanted)
    if (inode.type === "socket") refuse("ENXIO")
    if (inode.type === "file" && flags & O.O_TRUNC) resize(volume, caller, found, inode, 0)
  }
  return new OpenFile(volume, caller, found, flags)
}

/** After `close`, or a crash of the disk, every call gives `EBADF`. */
export class OpenFile {
  private readonly volume: Volume
  private readonly caller: Caller
  private readonly found: Found
  private readonly flags: number
  private readonly boot: number
  private offset = 0
  private isClosed = false

  constructor(volume: Volume, caller: Caller, found: Found, flags: number) {
    this.volume = volume
    this.caller = caller
    this.found = found
    this.flags = flags
    this.boot = volume.boot
    found.inode.opens++
  }

  get readable(): boolean {
    return this.isOpenFor(O.O_RDONLY)
  }

  get writable(): boolean {
    return this.isOpenFor(O.O_WRONLY)
  }

  /** False for a device, which no fault of the disk can strike. */
  get isOnDisk(): boolean {
    return this.found.inode.type !== "characterDevice"
  }

  close(): void {
    if (!this.isOpen) return
    this.isClosed = true
    this.found.inode.opens--
    this.volume.collect(this.found.inode)
  }

  /** Without a position, reads at the offset and moves it. Returns 0 at the end. */
  read(target: Uint8Array, position?: number): number | Failure {
    return this.attempt(() => {
      const { inode } = this.found
      if (!this.readable) refuse("EBADF")
      if (inode.type === "characterDevice") return inode.device === "null" ? 0 : target.fill(0).length
      if (inode.type !== "file") refuse("EISDIR")
      const count = inode.contents.read(target, position ?? this.offset)
      if (position === undefined) this.offset += count
      return count
    })
  }

  /** Returns how much was written, which is short when the disk fills. In append mode the position is ignored. */
  write(data: Uint8Array, position?: number): number | Failure {
    return this.attempt(() => {
      const { caller, found, volume } = this
      const { inode } = found
      if (!this.writable) refuse("EBADF")
      if (inode.type === "characterDevice" && inode.device === "full") refuse("ENOSPC")
      if (inode.type !== "file" || data.length === 0) return data.length
      const { contents } = inode
      const start = this.flags & O.O_APPEND ? contents.size : (position ?? this.offset)
      if (start >= MAX_FILE_SIZE) refuse("EFBIG")
      const pages = contents.pages
      const count = contents.write(data.subarray(0, MAX_FILE_SIZE - start), start, volume.freePages)
      if (count === 0) refuse("ENOSPC")
      volume.usedPages += contents.pages - pages
      if (position === undefined) this.offset = start + count
      if (caller.uid !== 0) inode.mode &= ~attributes.privilegeBits(caller, inode)
      volume.changed(found, "data")
      if (this.flags & O.O_DSYNC) this.save()
      return count
    })
  }

  truncate(size: number): Result<undefined> {
    return this.attempt(() => {
      const { inode } = this.found
      if (inode.type !== "file" || !this.writable) refuse("EINVAL")
      return resize(this.volume, this.caller, this.found, inode, size)
    })
  }

  /** Saves a file's data or a directory's entries from a crash. */
  sync(): Result<undefined> {
    return this.attempt(() => this.save())
  }

  /** What a sync that fails leaves behind: the unsynced data can still be read, but no later sync will save it. */
  failSync(): void {
    if (this.isOpen && this.found.inode.type === "file") this.found.inode.contents.failSync()
  }

  list(): Array<DirectoryEntry> | Failure {
    const { inode } = this.found
    return this.attempt(() => (inode.type === "directory" ? listingOf(inode) : refuse("ENOTDIR")))
  }

  stat(): Stat | Failure {
    return this.attempt(() => statOf(this.found.inode))
  }

  chmod(mode: number): Result<undefined> {
    return this.attempt(() => attributes.chmod(this.volume, this.caller, this.found, mode))
  }

  chown(uid: number, gid: number): Result<undefined> {
    return this.attempt(() => attributes.chown(this.volume, this.caller, this.found, uid, gid))
  }

  utime(atimeMs: number, mtimeMs: number): Result<undefined> {
    return this.attempt(() => attributes.utime(this.volume, this.caller, this.found, atimeMs, mtimeMs))
  }

  private get isOpen(): boolean {
    return !this.isClosed && this.boot === this.volume.boot
  }

  private isOpenFor(access: number): boolean {
    return (this.flags & ACCESS_MODE) === access || (this.flags & ACCESS_MODE) === O.O_RDWR
  }

  private save(): undefined {
    const { inode } = this.found
    const { journal, settings } = this.volume
    if (inode.type === "file") inode.contents.sync()
    else if (inode.type === "directory") journal.saveEntries(inode)
    else refuse("EINVAL")
    if (!settings.strictNames) journal.saveBirth(inode)
  }

  private attempt<A>(call: () => A): A | Failure {
    return attempt(() => (this.isOpen ? call() : refuse("EBADF")))
  }
}
