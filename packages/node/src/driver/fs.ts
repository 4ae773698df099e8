import * as node from "node:fs"
import { type FsDriver, linuxOpenFlags, type OpenFlag, type StatFs } from "@effect-uv/core/driver/fs"
import { ask, BATCH, NodeFile, same, tell, toDirectory, toSeconds, toStat } from "./fs-file.ts"

const openFlags = Object.fromEntries(
  Object.keys(linuxOpenFlags).map((name) => [name, node.constants[name as OpenFlag]])
) as FsDriver["openFlags"]

const toStatFs = ({ bavail, bfree, blocks, bsize, ffree, files, type }: node.StatsFs): StatFs => ({
  type,
  bsize,
  blocks,
  bfree,
  bavail,
  files,
  ffree
})

export const fs: FsDriver = {
  openFlags,
  // Not a Buffer, whose `slice` shares memory.
  allocate: (size) => new Uint8Array(Buffer.allocUnsafeSlow(size).buffer),
  open: (path, flags, mode, done) =>
    ask(
      (answer) => node.open(path, flags, mode, answer),
      (fd: number) => new NodeFile(fd),
      done
    ),
  openDirectory: (path, done) => ask((answer) => node.opendir(path, { bufferSize: BATCH }, answer), toDirectory, done),
  stat: (path, follow, done) => ask((answer) => (follow ? node.stat : node.lstat)(path, answer), toStat, done),
  statfs: (path, done) => ask((answer) => node.statfs(path, answer), toStatFs, done),
  access: (path, mode, done) => tell((answer) => node.access(path, mode, answer), done),
  mkdir: (path, mode, done) => tell((answer) => node.mkdir(path, mode, answer), done),
  rmdir: (path, done) => tell((answer) => node.rmdir(path, answer), done),
  unlink: (path, done) => tell((answer) => node.unlink(path, answer), done),
  rename: (from, to, done) => tell((answer) => node.rename(from, to, answer), done),
  link: (existing, path, done) => tell((answer) => node.link(existing, path, answer), done),
  symlink: (target, path, done) => tell((answer) => node.symlink(target, path, answer), done),
  readlink: (path, done) => ask<string, string>((answer) => node.readlink(path, answer), same, done),
  realpath: (path, done) => ask<string, string>((answer) => node.realpath.native(path, answer), same, done),
  chmod: (path, mode, done) => tell((answer) => node.chmod(path, mode, answer), done),
  chown: (path, uid, gid, follow, done) =>
    tell((answer) => (follow ? node.chown : node.lchown)(path, uid, gid, answer), done),
  utime: (path, atimeMs, mtimeMs, follow, done) =>
    tell((answer) => (follow ? node.utimes : node.lutimes)(path, toSeconds(atimeMs), toSeconds(mtimeMs), answer), done),
  copyFile: (from, to, exclusive, done) =>
    tell((answer) => node.copyFile(from, to, exclusive ? node.constants.COPYFILE_EXCL : 0, answer), done)
}
