import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { SocketFile } from "@effect-uv/core/driver/pipe"
import { diskOf } from "../world/disk/host-disk.ts"
import type { Process } from "../world/process.ts"

/** The socket file that has this name now, if there is one. */
export const socketFile = (process: Process, name: string): SocketFile | undefined => {
  if (name.startsWith("\0")) return undefined
  const disk = diskOf(process.host)
  const path = name.startsWith("/") ? name : `${process.cwd}/${name}`
  const made = disk.stat(process, path, false)
  if (isFailure(made) || made.type !== "socket") return undefined

  const ifOurs = <A>(act: (mode: number) => Result<A>): Result<A> => {
    const now = process.isDead ? new Failure("ECANCELED") : disk.stat(process, path, false)
    if (isFailure(now)) return now
    return now.ino === made.ino ? act(now.mode & 0o777) : new Failure("ENOENT", "the file has been replaced")
  }
  return {
    mode: () => ifOurs((mode) => mode),
    chmod: (mode) => ifOurs(() => disk.chmod(process, path, mode)),
    remove: () => void ifOurs(() => disk.unlink(process, path))
  }
}
