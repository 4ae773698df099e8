import { constants } from "node:os"
import { getSystemErrorName } from "node:util"
import { Failure, type Result } from "@effect-uv/core/driver/failure"

interface NodeError {
  readonly code?: unknown
  readonly errno?: unknown
  readonly info?: { readonly code?: unknown }
  readonly message?: string
}

/** What libuv says where Node has an error of its own. */
const nodeCodes: Readonly<Record<string, string>> = {
  ENOTFOUND: "EAI_NONAME",
  ERR_INVALID_ADDRESS_FAMILY: "EAFNOSUPPORT",
  ERR_INVALID_ARG_TYPE: "EINVAL",
  ERR_INVALID_ARG_VALUE: "EINVAL",
  ERR_INVALID_FD_TYPE: "EINVAL",
  ERR_INVALID_IP_ADDRESS: "EINVAL",
  ERR_OUT_OF_RANGE: "EINVAL",
  ERR_SOCKET_BAD_PORT: "EINVAL",
  ERR_SOCKET_CLOSED: "EPIPE",
  ERR_STREAM_DESTROYED: "EPIPE",
  ERR_STREAM_WRITE_AFTER_END: "EPIPE",
  ERR_ACCESS_DENIED: "EACCES"
}

/** libuv has no name for some errors, such as `EDQUOT` and `ESTALE`. They get the system's. */
const nameOf = (errno: number): string => {
  const name = getSystemErrorName(errno)
  if (!name.startsWith("Unknown")) return name
  return Object.entries(constants.errno).find(([, number]) => number === -errno)?.[0] ?? name
}

/** libuv's code for whatever Node threw or emitted. Node's own `ERR_*` codes never pass. */
export const toFailure = (thrown: unknown): Failure => {
  const { code, errno, info, message } = (thrown ?? {}) as NodeError
  if (typeof info?.code === "string") return new Failure(info.code)
  if (typeof errno === "number" && errno < 0) return new Failure(nameOf(errno))
  if (typeof code === "string" && Object.hasOwn(nodeCodes, code)) return new Failure(nodeCodes[code]!, message)
  if (typeof code === "string" && /^E(?!RR_)/.test(code)) return new Failure(code)
  return new Failure("UNKNOWN", message ?? String(thrown))
}

/** Runs a Node call that reports errors by throwing. */
export const attempt = <A>(call: () => A): Result<A> => {
  try {
    return call()
  } catch (thrown) {
    return toFailure(thrown)
  }
}
