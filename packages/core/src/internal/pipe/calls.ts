import { Call } from "../call.ts"
import * as stream from "../stream/calls.ts"

const resourceCodes = ["EINVAL", "EMFILE", "ENFILE", "ENOBUFS", "ENOMEM", "ENOTSUP"] as const
const pathCodes = [...resourceCodes, "EACCES", "ELOOP", "ENAMETOOLONG", "ENOTDIR", "EPERM"] as const

export const bind = new Call("bind", [...pathCodes, "EADDRINUSE", "EIO", "ENOSPC", "EROFS"])
export const listen = new Call("listen", bind.codes)
export const connect = new Call("connect", [...pathCodes, "EAGAIN", "ECONNREFUSED", "ENOENT", "EPROTOTYPE"])
export const listenBound = new Call("listen", [...listen.codes, "EBADF"])
export const connectBound = new Call("connect", [...connect.codes, "EBADF"])
export const open = new Call("open", ["EBADF", "EEXIST", "EINVAL", "ENOTCONN", "ENOTSOCK", "ENOTSUP"])
export const pair = new Call("socketpair", resourceCodes)
export const anonymous = new Call("pipe", resourceCodes)
export const chmod = new Call("chmod", ["EACCES", "EBADF", "EINVAL", "EIO", "ENOENT", "EPERM", "EROFS"])
export const setBlocking = new Call("fcntl", ["EBADF", "EINVAL", "ENOTSUP"])
export const sendHandle = new Call("sendmsg", [...stream.write.codes, "EBUSY", "EMFILE", "ENOTSUP"])
export const trySendHandle = new Call("sendmsg", [...sendHandle.codes, "EAGAIN"])
export const receiveHandle = new Call("recvmsg", [...stream.read.codes, "EMFILE", "ENOTSUP", "EPROTOTYPE"])
export const detach = new Call("dup", sendHandle.codes)

const messageCodes = ["EBADF", "ECANCELED", "ECONNRESET", "EINVAL", "ENOBUFS", "ENOMEM", "ENOTCONN"] as const

export const send = new Call("send", [...messageCodes, "ECONNREFUSED", "EMSGSIZE", "EPIPE"])
export const trySend = new Call("send", [...send.codes, "EAGAIN"])
export const receive = new Call("recvmsg", [...messageCodes, "EOF"])
