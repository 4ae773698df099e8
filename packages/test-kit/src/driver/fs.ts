import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { type FsDriver, linuxOpenFlags as O } from "@effect-uv/core/driver/fs"
import { copyFile } from "../world/disk/copy.ts"
import type { Disk } from "../world/disk/disk.ts"
import { diskOf, FileDescription } from "../world/disk/host-disk.ts"
import type { OpenFile } from "../world/disk/open-file.ts"
import type { Process } from "../world/process.ts"
import { call, injected, ioError } from "./fs-call.ts"
import { SimDirectory, SimFile } from "./fs-file.ts"

export const makeFs = (process: Process): FsDriver => {
  const { host, world } = process

  const onDisk = <A>(name: string, subject: string, done: Callback<A>, act: (disk: Disk) => Result<A>): void =>
    call<A>(process, name, subject, () => act(diskOf(host)), done)

  const open = <A>(
    disk: Disk,
    [path, flags, mode]: readonly [string, number, number?],
    Driver: new (process: Process, fd: number, path: string, file: OpenFile) => A
  ): Result<A> => {
    // Linux takes the descriptor first, so an open that finds none creates and empties nothing.
    if (process.fds.isFull) return new Failure("EMFILE")
    if (world.dice.strikes("noFiles", host, "no descriptor is free")) return injected("EMFILE")
    const file = disk.open(process, path, flags, mode)
    if (isFailure(file)) return file
    return new Driver(process, process.fds.add(new FileDescription(file)) as number, path, file)
  }

  const copyFault = (to: string): Failure | undefined => {
    const what = (): string => `the copy to ${to} fails`
    const error = ioError(process, "read", what) ?? ioError(process, "write", what)
    if (error !== undefined) return error
    return world.dice.strikes("diskFull", host, `the disk is full during a copy to ${to}`)
      ? injected("ENOSPC")
      : undefined
  }

  return {
    openFlags: O,
    hasBytePaths: true,
    hasExactSizes: true,
    allocate: (size) => new Uint8Array(size),
    open: (path, flags, mode, done) => onDisk("open", path, done, (disk) => open(disk, [path, flags, mode], SimFile)),
    openDirectory: (path, done) =>
      onDisk("opendir", path, done, (disk) => open(disk, [path, O.O_RDONLY | O.O_DIRECTORY], SimDirectory)),
    stat: (path, follow, done) =>
      onDisk(follow ? "stat" : "lstat", path, done, (disk) => disk.stat(process, path, follow)),
    statfs: (path, done) => onDisk("statfs", path, done, (disk) => disk.statfs(process, path)),
    access: (path, mode, done) => onDisk("access", path, done, (disk) => disk.access(process, path, mode)),
    mkdir: (path, mode, done) => onDisk("mkdir", path, done, (disk) => disk.mkdir(process, path, mode)),
    rmdir: (path, done) => onDisk("rmdir", path, done, (disk) => disk.rmdir(process, path)),
    unlink: (path, done) => onDisk("unlink", path, done, (disk) => disk.unlink(process, path)),
    rename: (from, to, done) => onDisk("rename", `${from} to ${to}`, done, (disk) => disk.rename(process, from, to)),
    link: (existing, path, done) => onDisk("link", path, done, (disk) => disk.link(process, existing, path)),
    symlink: (target, path, done) => onDisk("symlink", path, done, (disk) => disk.symlink(process, target, path)),
    readlink: (path, done) => onDisk("readlink", path, done, (disk) => disk.readlink(process, path)),
    realpath: (path, done) => onDisk("realpath", path, done, (disk) => disk.realpath(process, path)),
    chmod: (path, mode, done) => onDisk("chmod", path, done, (disk) => disk.chmod(process, path, mode)),
    chown: (path, uid, gid, follow, done) =>
      onDisk(follow ? "chown" : "lchown", path, done, (disk) => disk.chown(process, path, uid, gid, follow)),
    utime: (path, atimeMs, mtimeMs, follow, done) =>
      onDisk(follow ? "utime" : "lutime", path, done, (disk) => disk.utime(process, path, atimeMs, mtimeMs, follow)),
    copyFile: (from, to, exclusive, done) =>
      onDisk("copyfile", `${from} to ${to}`, done, (disk) =>
        copyFile(disk, process, { from, to, exclusive, fault: () => copyFault(to) })
      )
  }
}
