/** Linux's permission checks. Not modelled: ACLs, capabilities short of root, and the `fs.protected_*` settings. */
import type { Caller } from "./environment.ts"
import { type Directory, type Inode, STICKY } from "./inode.ts"
import { refuse } from "./refusal.ts"

export const READ = 4
export const WRITE = 2
export const EXECUTE = 1

export const inGroup = (caller: Caller, gid: number): boolean =>
  caller.gid === gid || (caller.groups?.includes(gid) ?? false)

export const owns = (caller: Caller, inode: Inode): boolean => caller.uid === 0 || caller.uid === inode.uid

const permits = (caller: Caller, inode: Inode, wanted: number): boolean => {
  // Root may do anything except run a file that nobody may run.
  if (caller.uid === 0) return !(wanted & EXECUTE) || inode.type === "directory" || (inode.mode & 0o111) !== 0
  const shift = caller.uid === inode.uid ? 6 : inGroup(caller, inode.gid) ? 3 : 0
  return ((inode.mode >> shift) & wanted) === wanted
}

export const checkAccess = (caller: Caller, inode: Inode, wanted: number): undefined => {
  if (!permits(caller, inode, wanted)) refuse("EACCES")
}

export const checkCreate = (caller: Caller, directory: Directory): void =>
  checkAccess(caller, directory, WRITE | EXECUTE)

export const checkDelete = (caller: Caller, directory: Directory, victim: Inode, asDirectory: boolean): void => {
  checkAccess(caller, directory, WRITE | EXECUTE)
  if (directory.mode & STICKY && !owns(caller, victim) && !owns(caller, directory)) refuse("EPERM")
  if (asDirectory && victim.type !== "directory") refuse("ENOTDIR")
  if (!asDirectory && victim.type === "directory") refuse("EISDIR")
}
