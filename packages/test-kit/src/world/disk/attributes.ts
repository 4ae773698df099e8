/** The calls that change an inode's mode, owner and times. */
import type { Caller } from "./environment.ts"
import { type Inode, SETGID, SETUID } from "./inode.ts"
import { inGroup, owns } from "./permissions.ts"
import { refuse } from "./refusal.ts"
import type { Volume } from "./volume.ts"
import type { Found } from "./walk.ts"

const mayKeepSetgid = (caller: Caller, inode: Inode): boolean => caller.uid === 0 || inGroup(caller, inode.gid)

/** The set-id bits that a write or a new owner takes away. */
export const privilegeBits = (caller: Caller, inode: Inode): number =>
  inode.mode & (SETUID | (inode.mode & 0o010 || !mayKeepSetgid(caller, inode) ? SETGID : 0))

export const chmod = (volume: Volume, caller: Caller, found: Found, mode: number): undefined => {
  if (!owns(caller, found.inode)) refuse("EPERM")
  found.inode.mode = mode & 0o7777 & ~(mayKeepSetgid(caller, found.inode) ? 0 : SETGID)
  volume.changed(found, "attributes")
}

/** An id of -1 stays as it is. */
export const chown = (volume: Volume, caller: Caller, found: Found, uid: number, gid: number): undefined => {
  const { inode } = found
  const dropped = inode.type === "directory" ? 0 : privilegeBits(caller, inode)
  if (uid === -1 && gid === -1 && dropped === 0) {
    inode.ctimeMs = volume.stamp()
    return
  }
  if (caller.uid !== 0) {
    if (caller.uid !== inode.uid || (uid !== -1 && uid !== inode.uid)) refuse("EPERM")
    if (gid !== -1 && gid !== inode.gid && !inGroup(caller, gid)) refuse("EPERM")
  }
  inode.mode &= ~dropped
  if (uid !== -1) inode.uid = uid
  if (gid !== -1) inode.gid = gid
  volume.changed(found, "attributes")
}

export const utime = (volume: Volume, caller: Caller, found: Found, atimeMs: number, mtimeMs: number): undefined => {
  if (!owns(caller, found.inode)) refuse("EPERM")
  found.inode.atimeMs = atimeMs
  found.inode.mtimeMs = mtimeMs
  volume.changed(found, "attributes")
}
