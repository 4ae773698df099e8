import type { Result } from "../../driver/failure.ts"
import type { Parcel } from "../../driver/transfer.ts"
import type * as Pipe from "../../Pipe.ts"
import type * as Transfer from "../../Transfer.ts"
import * as Args from "../arguments.ts"
import { toBytes } from "../data.ts"
import type { HandleBase, Origin } from "../handle.ts"
import { type Settings, streamSettings } from "../stream/options.ts"

/** The size of `sun_path` on Linux. */
const MAX_PATH_BYTES = 108
const MAX_PENDING_HANDLES = 1024

/** Makes handles of what arrives. It is passed in, since one of the kinds that it makes is the receiver's own. */
export type Adopter = (
  options: Transfer.Options
) => (parcel: Parcel, origin: Origin) => Result<HandleBase & Transfer.Handle>

/** A socket's options, checked and with their defaults. */
export interface PipeSettings {
  readonly stream: Settings
  readonly ipc: boolean
  readonly maxPendingHandles: number
  readonly adopter: Adopter
}

/** Throws a `BadArgument`. */
export const pipeSettings = (options: Pipe.SocketOptions, adopter: Adopter): PipeSettings => ({
  stream: streamSettings(Args.record("options", options)),
  ipc: Args.boolean("ipc", options.ipc ?? false),
  maxPendingHandles: Args.integer("maxPendingHandles", options.maxPendingHandles ?? MAX_PENDING_HANDLES, 1),
  adopter
})

export const isAbstract = (path: string): boolean => path.startsWith("\0")

/** A name that the kernel takes as it is. Throws a `BadArgument`. */
export const socketPath = (path: unknown): string => {
  if (typeof path !== "string" || path === "") throw new Args.BadArgument("path", "a string that is not empty", path)
  if (path.length > MAX_PATH_BYTES || toBytes(path).length > MAX_PATH_BYTES) {
    throw new Args.BadArgument("path", `at most ${MAX_PATH_BYTES} bytes long`, path)
  }
  if (!isAbstract(path) && path.includes("\0")) throw new Args.BadArgument("path", "free of NUL", path)
  // Half a surrogate pair would be sent as U+FFFD, and two names would become one.
  if (/\p{Cs}/u.test(path)) throw new Args.BadArgument("path", "well-formed Unicode", path)
  return path
}

/** A name for labels, with an abstract one written as `ss` writes it. */
export const showPath = (path: string): string => (path === "" ? "unnamed" : path.replaceAll("\0", "@"))
