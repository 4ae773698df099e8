/** The calls that add, remove and move names. Checks come in Linux's order, since the first to fail gives the code. */
import type { Caller } from "./environment.ts"
import { isWithin, SETGID, type SocketFile } from "./inode.ts"
import { checkAccess, checkCreate, checkDelete, WRITE } from "./permissions.ts"
import { refuse } from "./refusal.ts"
import { emptyDirectory, type Volume } from "./volume.ts"
import { checkPath, entryAt, foundAt, isOrdinary, type Place } from "./walk.ts"

/** The place of a name that is about to be made. */
const vacancy = (volume: Volume, caller: Caller, path: string, forDirectory = false): Place => {
  const place = volume.walk(caller).place(path)
  if (foundAt(place) !== undefined) refuse("EEXIST")
  if (place.trailingSlash && !forDirectory) refuse("ENOENT")
  checkCreate(caller, place.directory)
  return place
}

export const mkdir = (volume: Volume, caller: Caller, path: string, mode: number): undefined => {
  const place = vacancy(volume, caller, path, true)
  if (volume.freePages === 0) refuse("ENOSPC")
  const permissions = (mode & 0o1777 & ~caller.umask) | (place.directory.mode & SETGID)
  volume.attach(place, emptyDirectory(volume.attributes(caller, permissions, place.directory)))
}

export const symlink = (volume: Volume, caller: Caller, target: string, path: string): undefined => {
  checkPath(target)
  const place = vacancy(volume, caller, path)
  volume.attach(place, { ...volume.attributes(caller, 0o777, place.directory), type: "symlink", target })
}

export const bindSocket = (volume: Volume, caller: Caller, path: string, binding: unknown): SocketFile => {
  const place = vacancy(volume, caller, path)
  const attributes = volume.attributes(caller, 0o777 & ~caller.umask, place.directory)
  const inode: SocketFile = { ...attributes, type: "socket", binding }
  volume.attach(place, inode)
  return inode
}

export const link = (volume: Volume, caller: Caller, existing: string, path: string): undefined => {
  const { inode } = volume.walk(caller).find(existing, false)
  const place = vacancy(volume, caller, path)
  if (inode.type === "directory") refuse("EPERM")
  volume.attach(place, inode)
}

export const unlink = (volume: Volume, caller: Caller, path: string): undefined => {
  const place = volume.walk(caller).place(path)
  if (!isOrdinary(place)) refuse("EISDIR")
  const entry = entryAt(place) ?? refuse("ENOENT")
  if (place.trailingSlash) refuse(entry.inode.type === "directory" ? "EISDIR" : "ENOTDIR")
  checkDelete(caller, place.directory, entry.inode, false)
  volume.detach(entry)
}

export const rmdir = (volume: Volume, caller: Caller, path: string): undefined => {
  const place = volume.walk(caller).place(path)
  if (!isOrdinary(place)) refuse(place.name === ".." ? "ENOTEMPTY" : place.name === "." ? "EINVAL" : "EBUSY")
  const entry = entryAt(place) ?? refuse("ENOENT")
  checkDelete(caller, place.directory, entry.inode, true)
  if (entry.inode.type === "directory" && entry.inode.entries.size > 0) refuse("ENOTEMPTY")
  volume.detach(entry)
}

export const rename = (volume: Volume, caller: Caller, fromPath: string, toPath: string): undefined => {
  const from = volume.walk(caller).place(fromPath)
  const to = volume.walk(caller).place(toPath)
  if (!isOrdinary(from) || !isOrdinary(to)) refuse("EBUSY")
  const entry = entryAt(from) ?? refuse("ENOENT")
  const replaced = entryAt(to)?.inode
  const isDirectory = entry.inode.type === "directory"
  if (!isDirectory && (from.trailingSlash || to.trailingSlash)) refuse("ENOTDIR")
  if (isWithin(to.directory, entry.inode)) refuse("EINVAL")
  if (replaced !== undefined && isWithin(from.directory, replaced)) refuse("ENOTEMPTY")
  if (replaced === entry.inode) return
  checkDelete(caller, from.directory, entry.inode, isDirectory)
  if (replaced === undefined) checkCreate(caller, to.directory)
  else checkDelete(caller, to.directory, replaced, isDirectory)
  // Its ".." entry has to be rewritten.
  if (isDirectory && from.directory !== to.directory) checkAccess(caller, entry.inode, WRITE)
  if (replaced?.type === "directory" && replaced.entries.size > 0) refuse("ENOTEMPTY")
  volume.move(entry, to)
}
