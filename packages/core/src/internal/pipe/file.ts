import { Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { SocketFile } from "../../driver/pipe.ts"
import type * as Pipe from "../../Pipe.ts"
import * as Args from "../arguments.ts"

/** A socket's file, which goes from a bound socket to whatever that becomes. */
export interface OwnedFile {
  readonly file: SocketFile
  readonly removeOnClose: boolean
}

/** Removes the file. Do it before the socket closes, so that nobody finds a file that refuses connections. */
export const releaseFile = (owned: OwnedFile | undefined): void => {
  if (owned?.removeOnClose) owned.file.remove()
}

/** Throws a `BadArgument`. */
export const chmod = (owned: OwnedFile | undefined, mode: Pipe.Mode): Result<void> => {
  const isExact = typeof mode !== "object" || mode === null
  const bits = isExact
    ? Args.integer("mode", mode, 0, 0o777)
    : (Args.boolean("readable", mode.readable ?? false) ? 0o444 : 0) |
      (Args.boolean("writable", mode.writable ?? false) ? 0o222 : 0)
  if (!isExact && bits === 0) throw new Args.BadArgument("mode", "readable, writable or both", mode)
  if (owned === undefined) return new Failure("EINVAL", "this handle has made no socket file")
  const kept = isExact ? 0 : owned.file.mode()
  return isFailure(kept) ? kept : owned.file.chmod(kept | bits)
}
