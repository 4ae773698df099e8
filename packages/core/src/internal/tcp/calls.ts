import { Call } from "../call.ts"
import { dnsCodes } from "../resolve.ts"

const socketCodes = [
  ...dnsCodes,
  "EACCES",
  "EADDRINUSE",
  "EADDRNOTAVAIL",
  "EAFNOSUPPORT",
  "ENFILE",
  "ENODEV",
  "ENOTSUP",
  "EPERM"
] as const

export const bind = new Call("bind", socketCodes)
export const listen = new Call("listen", socketCodes)
export const connect = new Call("connect", [
  ...socketCodes,
  "EAGAIN",
  "ECANCELED",
  "ECONNREFUSED",
  "ECONNRESET",
  "EHOSTDOWN",
  "EHOSTUNREACH",
  "ENETDOWN",
  "ENETUNREACH",
  "ETIMEDOUT"
])
export const listenBound = new Call("listen", [...listen.codes, "EBADF"])
export const connectBound = new Call("connect", [...connect.codes, "EBADF"])
export const open = new Call("open", ["EADDRINUSE", "EBADF", "EEXIST", "EINVAL", "ENOTCONN", "ENOTSOCK", "ENOTSUP"])
export const option = new Call("setsockopt", ["EBADF", "EINVAL", "ENOTSUP"])
export const reset = new Call("reset", ["EBADF", "EINVAL"])
