import * as node from "node:fs"
import { type Callback, isFailure } from "@effect-uv/core/driver/failure"
import { type FileDriver, type FsDriver, linuxOpenFlags, type OpenFlag, type StatFs } from "@effect-uv/core/driver/fs"
import { Copy } from "./fs-copy.ts"
import { ask, BATCH, NodeFile, tell, toDirectory, toSeconds, toStat } from "./fs-file.ts"
import { AS_BYTES, fromNode, toBuffer, toNode } from "./fs-path.ts"
import { canWaitOnLoop } from "./fs-wait.ts"

const openFlags = Object.fromEntries(
  Object.keys(linuxOpenFlags).map((name) => [name, node.constants[name as OpenFlag]])
) as FsDriver["openFlags"]

/** Linux counts blocks in units of `frsize`, which Node gives from version 24 on. On most file systems it is `bsize`. */
const toStatFs = ({
  bavail,
  bfree,
  blocks,
  bsize,
  ffree,
  files,
  frsize,
  type
}: node.StatsFs & { frsize?: number }): StatFs => ({
  type,
  bsize: frsize || bsize,
  blocks,
  bfree,
  bavail,
  files,
  ffree
})

/** Node's types leave out the encoding that its documents allow. */
const LISTING = { ...AS_BYTES, bufferSize: BATCH } as unknown as node.OpenDirOptions

const { O_NONBLOCK, O_RDONLY, O_WRONLY } = openFlags

const open: FsDriver["open"] = (path, flags, mode, done) => {
  const waits = canWaitOnLoop && (flags & (O_NONBLOCK | O_WRONLY)) === 0 ? "ifFifo" : "never"
  ask(
    (answer) => node.open(toNode(path), flags, mode, answer),
    (fd: number) => new NodeFile(fd, waits),
    done
  )
}

const openToRead = (path: string, done: Callback<FileDriver>): void => {
  if (!canWaitOnLoop) return open(path, O_RDONLY, 0, done)
  ask<number, FileDriver>(
    (answer) => node.open(toNode(path), O_RDONLY | O_NONBLOCK, answer),
    (fd) => new NodeFile(fd, "always"),
    // Another process holds a lease on the file, and only a blocking open waits for it to be given up.
    (file) => (isFailure(file) && file.code === "EAGAIN" ? open(path, O_RDONLY, 0, done) : done(file))
  )
}

export const fs: FsDriver = {
  openFlags,
  hasBytePaths: true,
  // Not a Buffer, whose `slice` shares memory.
  allocate: (size) => new Uint8Array(Buffer.allocUnsafeSlow(size).buffer),
  open,
  openToRead,
  // Where a file system gives no types, Node joins the path to each name. It would resolve a string's `..` as text.
  openDirectory: (path, done) => ask((answer) => node.opendir(toBuffer(path), LISTING, answer), toDirectory, done),
  stat: (path, follow, done) => ask((answer) => (follow ? node.stat : node.lstat)(toNode(path), answer), toStat, done),
  statfs: (path, done) => ask((answer) => node.statfs(toNode(path), answer), toStatFs, done),
  access: (path, mode, done) => tell((answer) => node.access(toNode(path), mode, answer), done),
  mkdir: (path, mode, done) => tell((answer) => node.mkdir(toNode(path), mode, answer), done),
  rmdir: (path, done) => tell((answer) => node.rmdir(toNode(path), answer), done),
  unlink: (path, done) => tell((answer) => node.unlink(toNode(path), answer), done),
  rename: (from, to, done) => tell((answer) => node.rename(toNode(from), toNode(to), answer), done),
  link: (existing, path, done) => tell((answer) => node.link(toNode(existing), toNode(path), answer), done),
  symlink: (target, path, done) => tell((answer) => node.symlink(toNode(target), toNode(path), answer), done),
  readlink: (path, done) =>
    ask<Buffer, string>((answer) => node.readlink(toNode(path), AS_BYTES, answer), fromNode, done),
  realpath: (path, done) =>
    ask<Buffer, string>((answer) => node.realpath.native(toNode(path), AS_BYTES, answer), fromNode, done),
  chmod: (path, mode, done) => tell((answer) => node.chmod(toNode(path), mode, answer), done),
  chown: (path, uid, gid, follow, done) =>
    tell((answer) => (follow ? node.chown : node.lchown)(toNode(path), uid, gid, answer), done),
  utime: (path, atimeMs, mtimeMs, follow, done) =>
    tell(
      (answer) => (follow ? node.utimes : node.lutimes)(toNode(path), toSeconds(atimeMs), toSeconds(mtimeMs), answer),
      done
    ),
  copyFile: (from, to, exclusive, done, onStart) => {
    const copy = new Copy(fs, to)
    onStart?.(copy.stop)
    void copy.run((opened) => openToRead(from, opened), exclusive).then(done)
  }
}
