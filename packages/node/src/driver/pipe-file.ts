/** The files of unix sockets. These calls are synchronous, as `bind` itself is. */
import { chmodSync, lstatSync, unlinkSync } from "node:fs"
import { isAbsolute } from "node:path"
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { BindRequest, Named, SocketFile } from "@effect-uv/core/driver/pipe"
import { attempt } from "../internal/failure.ts"

/** The socket file that has this name now, if there is one. */
export const socketFile = (name: string): SocketFile | undefined => {
  if (name === "" || name.startsWith("\0")) return undefined
  // The process may change its directory later. `resolve` would take ".." after a symbolic link the wrong way.
  const path = isAbsolute(name) ? name : attempt(() => `${process.cwd()}/${name}`)
  if (isFailure(path)) return undefined
  const look = () => attempt(() => lstatSync(path, { bigint: true }))
  const made = look()
  if (isFailure(made) || !made.isSocket()) return undefined

  const ifOurs = <A>(act: (mode: number) => A): Result<A> => {
    const now = look()
    if (isFailure(now)) return now
    const isSame = now.ino === made.ino && now.dev === made.dev && now.isSocket()
    return isSame ? attempt(() => act(Number(now.mode) & 0o777)) : new Failure("ENOENT", "the file has been replaced")
  }
  return {
    mode: () => ifOurs((mode) => mode),
    chmod: (mode) => ifOurs(() => chmodSync(path, mode)),
    remove: () => void ifOurs(() => unlinkSync(path))
  }
}

/** Sets the mode of a socket that has just been bound, then makes its driver. A failure leaves no file behind. */
export const withFile = <D>({ mode, path }: BindRequest, make: () => Result<D>): Result<Named<D>> => {
  const file = socketFile(path)
  const changed = mode === undefined ? undefined : file?.chmod(mode)
  const driver = isFailure(changed) ? changed : make()
  if (!isFailure(driver)) return { driver, file }
  file?.remove()
  return driver
}

/** `PipeDriver.removeStale`, given a way to knock at the socket. */
export const removeStale = (path: string, knock: (done: Callback) => void, done: Callback<boolean>): void => {
  const file = socketFile(path)
  if (file === undefined) return done(false)
  knock((failure) => {
    if (failure?.code !== "ECONNREFUSED") return done(false)
    file.remove()
    done(true)
  })
}
