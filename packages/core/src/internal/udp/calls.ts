import { Call } from "../call.ts"
import { dnsCodes } from "../resolve.ts"

const pathCodes = ["EACCES", "ELOOP", "ENAMETOOLONG", "ENOENT", "ENOTDIR", "EPERM"] as const

/** What the network can say of a datagram after it was sent. */
const lateCodes = [
  "EACCES",
  "ECONNREFUSED",
  "ECONNRESET",
  "EHOSTDOWN",
  "EHOSTUNREACH",
  "EMSGSIZE",
  "ENETDOWN",
  "ENETUNREACH"
] as const

const destinationCodes = [
  ...dnsCodes,
  ...pathCodes,
  ...lateCodes,
  "EADDRNOTAVAIL",
  "EAFNOSUPPORT",
  "EBADF",
  "ECANCELED",
  "EISCONN",
  "ENODEV",
  "EPROTOTYPE"
] as const

export const bind = new Call("bind", [
  ...dnsCodes,
  ...pathCodes,
  "EADDRINUSE",
  "EADDRNOTAVAIL",
  "EAFNOSUPPORT",
  "ENFILE",
  "ENODEV",
  "ENOSPC",
  "ENOTSUP",
  "EROFS"
])
export const open = new Call("open", ["EBADF", "EEXIST", "EINVAL", "ENOTSOCK", "ENOTSUP"])
export const send = new Call("send", [...destinationCodes, "EDESTADDRREQ", "ENOTCONN", "EPIPE"])
export const trySend = new Call("send", [...send.codes, "EAGAIN"])
export const receive = new Call("recvmsg", [...lateCodes, "EBADF", "ECANCELED", "EINVAL", "ENOMEM", "ETIMEDOUT"])
export const connect = new Call("connect", destinationCodes)
export const disconnect = new Call("disconnect", ["EADDRINUSE", "EBADF", "EINVAL", "EISCONN", "ENOTCONN"])
export const peer = new Call("getpeername", disconnect.codes)
export const control = new Call("recvmsg", ["EBADF", "EINVAL"])
export const option = new Call("setsockopt", [
  "EADDRINUSE",
  "EADDRNOTAVAIL",
  "EBADF",
  "EINVAL",
  "ENOBUFS",
  "ENODEV",
  "ENOMEM",
  "ENOPROTOOPT",
  "ENOTSUP"
])
export const query = new Call("getsockopt", option.codes)
export const name = new Call("getsockname", option.codes)
