import { Call } from "../call.ts"

/** Either direction of any kind of stream can give these. */
const common = [
  "EBADF",
  "ECANCELED",
  "ECONNABORTED",
  "ECONNRESET",
  "EHOSTUNREACH",
  "EINVAL",
  "EIO",
  "ENETDOWN",
  "ENETUNREACH",
  "ENOBUFS",
  "ENOMEM",
  "ENOTCONN",
  "EPIPE",
  "EPROTO",
  "ETIMEDOUT"
] as const

export const read = new Call("read", [...common, "EALREADY", "EILSEQ", "EISDIR", "EOF"])
export const write = new Call("write", [...common, "EFBIG", "ENOSPC"])
export const tryWrite = new Call("write", [...write.codes, "EAGAIN"])
export const shutdown = new Call("shutdown", write.codes)
export const control = new Call("ioctl", ["EBADF", "EINVAL"])
export const idle = new Call("whenIdle", ["EBADF", "ECANCELED", "EINVAL"])
