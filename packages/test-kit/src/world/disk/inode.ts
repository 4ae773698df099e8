/** The nodes of the tree, as plain data. */
import type { DirectoryEntry, Stat } from "@effect-uv/core/driver/fs"
import { encodePath } from "@effect-uv/core/driver/fs-path"
import { type Contents, PAGE } from "./contents.ts"

/** Told of a change to a watched inode (no `name`) or to an entry of a watched directory. */
export type Listener = (kind: "rename" | "change", name: string | undefined) => void

export interface Attributes {
  readonly ino: number
  /** Permission bits only. */
  mode: number
  uid: number
  gid: number
  /** Directory entries that name this inode. */
  names: number
  /** Open files that refer to it. */
  opens: number
  atimeMs: number
  mtimeMs: number
  ctimeMs: number
  readonly birthtimeMs: number
  readonly listeners: Set<Listener>
}

export interface RegularFile extends Attributes {
  readonly type: "file"
  readonly contents: Contents
}

export interface Directory extends Attributes {
  readonly type: "directory"
  readonly entries: Map<string, Entry>
  /** The entries that a crash would leave. */
  readonly synced: Map<string, Inode>
  /** Its one name. The root has none. */
  entry: Entry | undefined
}

export interface Symlink extends Attributes {
  readonly type: "symlink"
  readonly target: string
}

export interface SocketFile extends Attributes {
  readonly type: "socket"
  /** Whatever was bound here; the disk never looks inside. A crash clears it and leaves the file. */
  binding: unknown
}

export interface Device extends Attributes {
  readonly type: "characterDevice"
  readonly device: "null" | "zero" | "full"
}

export type Inode = RegularFile | Directory | Symlink | SocketFile | Device

/** One name of an inode. A rename changes it in place, so a file opened through it follows. */
export interface Entry {
  directory: Directory
  name: string
  readonly inode: Inode
}

export const SETUID = 0o4000
export const SETGID = 0o2000
export const STICKY = 0o1000

const FORMAT = { file: 0o100000, directory: 0o040000, symlink: 0o120000, socket: 0o140000, characterDevice: 0o020000 }
const DEVICE_NUMBER = { null: 0x103, zero: 0x105, full: 0x107 }

export const byteLength = (text: string): number => encodePath(text).length

export const parentOf = (directory: Directory): Directory => directory.entry?.directory ?? directory

/** Whether `directory` is `ancestor` or lies below it. */
export const isWithin = (directory: Directory, ancestor: Inode): boolean =>
  directory === ancestor || (directory.entry !== undefined && isWithin(directory.entry.directory, ancestor))

export const pathOf = (entry: Entry | undefined): string => {
  const names: Array<string> = []
  for (let at = entry; at !== undefined; at = at.directory.entry) names.unshift(at.name)
  return `/${names.join("/")}`
}

/** Newest first: Linux promises no order, so a program should not get a convenient one. */
export const listingOf = (directory: Directory): Array<DirectoryEntry> =>
  Array.from(directory.entries.values(), ({ inode, name }) => ({ name, type: inode.type })).reverse()

const linkCount = (inode: Inode): number => {
  if (inode.type !== "directory" || inode.names === 0) return inode.names
  let count = 2
  for (const entry of inode.entries.values()) if (entry.inode.type === "directory") count++
  return count
}

const sizeOf = (inode: Inode): number => {
  if (inode.type === "file") return inode.contents.size
  if (inode.type === "symlink") return byteLength(inode.target)
  return inode.type === "directory" ? PAGE : 0
}

export const statOf = (inode: Inode): Stat => ({
  type: inode.type,
  dev: 0x801,
  ino: inode.ino,
  mode: FORMAT[inode.type] | inode.mode,
  nlink: linkCount(inode),
  uid: inode.uid,
  gid: inode.gid,
  rdev: inode.type === "characterDevice" ? DEVICE_NUMBER[inode.device] : 0,
  size: sizeOf(inode),
  blksize: PAGE,
  blocks: (inode.type === "file" ? inode.contents.pages : inode.type === "directory" ? 1 : 0) * (PAGE / 512),
  atimeMs: inode.atimeMs,
  mtimeMs: inode.mtimeMs,
  ctimeMs: inode.ctimeMs,
  birthtimeMs: inode.birthtimeMs
})
