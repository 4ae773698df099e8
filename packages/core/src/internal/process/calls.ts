import { Call } from "../call.ts"

export const spawn = new Call("spawn", [
  "E2BIG",
  "EACCES",
  "EAGAIN",
  "EBADF",
  "EBUSY",
  "EINVAL",
  "EIO",
  "EISDIR",
  "ELOOP",
  "EMFILE",
  "ENAMETOOLONG",
  "ENFILE",
  "ENOENT",
  "ENOEXEC",
  "ENOMEM",
  "ENOTDIR",
  "ENOTSUP",
  "EPERM",
  "ETXTBSY"
])
export const run = new Call("spawn", [...spawn.codes, "ENOBUFS"])
export const exit = new Call("exit", ["EBADF", "ECANCELED"])
export const kill = new Call("kill", ["EINVAL", "EPERM", "ESRCH"])
export const killChild = new Call("kill", [...kill.codes, "EBADF"])
export const send = new Call("send", [
  "EBADF",
  "EBUSY",
  "ECANCELED",
  "ECONNRESET",
  "EINVAL",
  "EMFILE",
  "EMSGSIZE",
  "ENOBUFS",
  "ENOTSUP",
  "EPIPE"
])
export const messages = new Call("receive", ["EBADF", "ECANCELED", "EINVAL", "EMFILE", "EMSGSIZE", "ENOTSUP", "EPROTO"])
export const receive = new Call("receive", [...messages.codes, "EOF"])
export const parent = new Call("parent", ["ENOTCONN"])
