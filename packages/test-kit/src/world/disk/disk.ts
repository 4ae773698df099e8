/**
 * One host's disk: a single ext4-like file system. Every call is synchronous and returns its result or a `Failure`
 * with Linux's code; latency and injected errors belong to the driver in front of it.
 * Names are strings as `driver/fs-path` makes them, one for each sequence of bytes.
 *
 * Not modelled: mounts, FIFOs, locks, extended attributes, and access times moving on a read.
 */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { type DirectoryEntry, linuxOpenFlags as O, type Stat, type StatFs } from "@effect-uv/core/driver/fs"
import * as attributes from "./attributes.ts"
import { PAGE } from "./contents.ts"
import { crash, syncAll } from "./crash.ts"
import { type Caller, type DiskEnvironment, type DiskSettings, superuser } from "./environment.ts"
import { type Listener, listingOf, pathOf, type SocketFile, statOf } from "./inode.ts"
import * as names from "./names.ts"
import { open, type OpenFile } from "./open-file.ts"
import { checkAccess, EXECUTE, READ, WRITE } from "./permissions.ts"
import { attempt, refuse } from "./refusal.ts"
import { Volume } from "./volume.ts"
import type { Found } from "./walk.ts"

const EXT4_MAGIC = 0xef53
const INODES = 2 ** 22

export class Disk {
  private readonly volume: Volume

  /** A disk with `/tmp`, `/root`, `/dev/null`, `/dev/zero` and `/dev/full`. */
  constructor(environment: DiskEnvironment) {
    const volume = (this.volume = new Volume(environment))
    names.mkdir(volume, superuser, "/tmp", 0o1777)
    names.mkdir(volume, superuser, "/root", 0o700)
    names.mkdir(volume, superuser, "/dev", 0o755)
    for (const device of ["null", "zero", "full"] as const) {
      const place = volume.walk(superuser).place(`/dev/${device}`)
      volume.attach(place, { ...volume.attributes(superuser, 0o666), type: "characterDevice", device })
    }
    syncAll(volume)
  }

  get settings(): DiskSettings {
    return this.volume.settings
  }

  open(caller: Caller, path: string, flags: number, mode = 0o666): OpenFile | Failure {
    return attempt(() => open(this.volume, caller, path, flags, mode))
  }

  stat(caller: Caller, path: string, follow = true): Stat | Failure {
    return this.at(caller, path, follow, ({ inode }) => statOf(inode))
  }

  statfs(caller: Caller, path: string): StatFs | Failure {
    const { freePages, settings } = this.volume
    return this.at(caller, path, true, () => ({
      type: EXT4_MAGIC,
      bsize: PAGE,
      blocks: Math.floor(settings.capacity / PAGE),
      bfree: freePages,
      bavail: freePages,
      files: INODES,
      ffree: INODES
    }))
  }

  /** `wanted` is a sum of 4 (read), 2 (write) and 1 (execute). */
  access(caller: Caller, path: string, wanted: number): Result<undefined> {
    return this.at(caller, path, true, ({ inode }) => checkAccess(caller, inode, wanted))
  }

  list(caller: Caller, path: string): Array<DirectoryEntry> | Failure {
    return this.at(caller, path, true, ({ inode }) => {
      if (inode.type !== "directory") refuse("ENOTDIR")
      checkAccess(caller, inode, READ)
      return listingOf(inode)
    })
  }

  readlink(caller: Caller, path: string): string | Failure {
    return this.at(caller, path, false, ({ inode }) => (inode.type === "symlink" ? inode.target : refuse("EINVAL")))
  }

  realpath(caller: Caller, path: string): string | Failure {
    const walk = this.volume.walk(caller)
    walk.searchesForDots = false
    return attempt(() => pathOf(walk.find(path, true).entry))
  }

  /** The checks of `chdir(2)`. Gives the directory's real path, to keep as a process's `cwd`. */
  enter(caller: Caller, path: string): string | Failure {
    return this.at(caller, path, true, ({ entry, inode }) => {
      if (inode.type !== "directory") refuse("ENOTDIR")
      checkAccess(caller, inode, EXECUTE)
      return pathOf(entry)
    })
  }

  chmod(caller: Caller, path: string, mode: number): Result<undefined> {
    return this.at(caller, path, true, (found) => attributes.chmod(this.volume, caller, found, mode))
  }

  chown(caller: Caller, path: string, uid: number, gid: number, follow = true): Result<undefined> {
    return this.at(caller, path, follow, (found) => attributes.chown(this.volume, caller, found, uid, gid))
  }

  utime(caller: Caller, path: string, atimeMs: number, mtimeMs: number, follow = true): Result<undefined> {
    return this.at(caller, path, follow, (found) => attributes.utime(this.volume, caller, found, atimeMs, mtimeMs))
  }

  mkdir(caller: Caller, path: string, mode = 0o777): Result<undefined> {
    return attempt(() => names.mkdir(this.volume, caller, path, mode))
  }

  rmdir(caller: Caller, path: string): Result<undefined> {
    return attempt(() => names.rmdir(this.volume, caller, path))
  }

  unlink(caller: Caller, path: string): Result<undefined> {
    return attempt(() => names.unlink(this.volume, caller, path))
  }

  rename(caller: Caller, from: string, to: string): Result<undefined> {
    return attempt(() => names.rename(this.volume, caller, from, to))
  }

  link(caller: Caller, existing: string, path: string): Result<undefined> {
    return attempt(() => names.link(this.volume, caller, existing, path))
  }

  symlink(caller: Caller, target: string, path: string): Result<undefined> {
    return attempt(() => names.symlink(this.volume, caller, target, path))
  }

  /** Makes a socket file, as `bind(2)` does. When the socket closes, its owner clears `binding`; the file stays. */
  bindSocket(caller: Caller, path: string, binding: unknown): SocketFile | Failure {
    const made = attempt(() => names.bindSocket(this.volume, caller, path, binding))
    return isFailure(made) && made.code === "EEXIST" ? new Failure("EADDRINUSE") : made
  }

  /** Finds a socket file, as `connect(2)` does. One that nothing is bound to, or another file, gives `ECONNREFUSED`. */
  findSocket(caller: Caller, path: string): SocketFile | Failure {
    return this.at(caller, path, true, ({ inode }) => {
      checkAccess(caller, inode, WRITE)
      return inode.type === "socket" && inode.binding !== undefined ? inode : refuse("ECONNREFUSED")
    })
  }

  /** Watches an inode, as inotify does, and returns the way to stop. `listener` is called in the midst of a change. */
  watch(caller: Caller, path: string, listener: Listener): (() => void) | Failure {
    return this.at(caller, path, true, ({ inode }) => {
      checkAccess(caller, inode, READ)
      inode.listeners.add(listener)
      return () => void inode.listeners.delete(listener)
    })
  }

  /** Calls `listener` after each change to any name, once the watches have been told. Returns the way to stop. */
  watchNames(listener: () => void): () => void {
    this.volume.nameListeners.add(listener)
    return () => void this.volume.nameListeners.delete(listener)
  }

  /** Puts a file at an absolute path, with the directories that lead to it: owned by root, and already synced. */
  install(path: string, data: Uint8Array, mode = 0o644): Result<undefined> {
    for (let end = path.indexOf("/", 1); end !== -1; end = path.indexOf("/", end + 1)) {
      this.mkdir(superuser, path.slice(0, end), 0o755)
    }
    const file = this.open(superuser, path, O.O_WRONLY | O.O_CREAT | O.O_TRUNC, mode)
    if (isFailure(file)) return file
    const written = file.write(data)
    file.sync()
    file.close()
    this.at(superuser, path, true, ({ inode }) => this.volume.journal.saveBirth(inode))
    if (isFailure(written)) return written
    return written < data.length ? new Failure("ENOSPC") : undefined
  }

  /** Saves everything from a crash. */
  sync(): void {
    syncAll(this.volume)
  }

  /** Cuts the power: open files, watches and socket bindings die, and `unsynced` decides the rest. */
  crash(unsynced: DiskSettings["unsynced"] = this.settings.unsynced): void {
    crash(this.volume, unsynced === "torn")
  }

  private at<A>(caller: Caller, path: string, follow: boolean, use: (found: Found) => A): A | Failure {
    return attempt(() => use(this.volume.walk(caller).find(path, follow)))
  }
}
