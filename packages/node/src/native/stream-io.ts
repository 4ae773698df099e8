/** Reads and writes on pipes and connected sockets, with or without descriptors attached (`SCM_RIGHTS`). */
import { constants } from "node:os"
import { Failure } from "@effect-uv/core/driver/failure"
import { C, Struct } from "./abi.ts"
import { failureOfErrno, lastErrno } from "./errno.ts"
import { bindings, koffi, type Pointer } from "./load.ts"

/** `SCM_MAX_FD`: the most descriptors that Linux lets one message carry. */
const MAX_RIGHTS = 253
const RWF_NOWAIT = 8
const { cmsghdr, iovec, msghdr } = Struct

type Transfer = (fd: number, bytes: Pointer, length: number, flags: number) => number
type Vectored = (fd: number, vector: Pointer, count: number, offset: number, flags: number) => number
type Message = (fd: number, header: Pointer, flags: number) => number

const libc = bindings((library, koffi) => {
  const vector = Buffer.alloc(iovec.size)
  // Room to spare, for the credentials that come first on a socket with SO_PASSCRED.
  const control = Buffer.alloc(cmsghdr.size + 4 * MAX_RIGHTS + 252)
  const header = Buffer.alloc(msghdr.size)
  header.writeBigUInt64LE(koffi.address(vector), msghdr.msg_iov)
  header.writeUInt32LE(1, msghdr.msg_iovlen)
  header.writeBigUInt64LE(koffi.address(control), msghdr.msg_control)
  // glibc has these two since 2.26, and musl since 1.2.5.
  const vectored = (name: string): Vectored | undefined => {
    try {
      return library.func<Vectored>(`long ${name}(int, const void *, int, long, int)`)
    } catch {
      return undefined
    }
  }
  return {
    preadv2: vectored("preadv2"),
    pwritev2: vectored("pwritev2"),
    write: library.func<(fd: number, bytes: Pointer, length: number) => number>(
      "long write(int, const void *, size_t)"
    ),
    recv: library.func<Transfer>("long recv(int, void *, size_t, int)"),
    send: library.func<Transfer>("long send(int, const void *, size_t, int)"),
    recvmsg: library.func<Message>("long recvmsg(int, void *, int)"),
    sendmsg: library.func<Message>("long sendmsg(int, const void *, int)"),
    control,
    header,
    vector
  }
})

/** A count, or `undefined` if the call has to be made again when the descriptor is ready. */
export type Moved = number | undefined | Failure

const moved = (count: number): Moved => {
  if (count >= 0) return count
  const errno = lastErrno()
  return errno === constants.errno.EAGAIN || errno === constants.errno.EINTR ? undefined : failureOfErrno(errno)
}

/** `recv(2)` without waiting, even on a blocking socket. The count is 0 at the end. */
export const receive = (fd: number, into: Uint8Array): Moved =>
  moved(libc().recv(fd, into, into.length, C.MSG_DONTWAIT))

/** `send(2)` without waiting, even on a blocking socket. */
export const send = (fd: number, bytes: Uint8Array): Moved =>
  moved(libc().send(fd, bytes, bytes.length, C.MSG_DONTWAIT | C.MSG_NOSIGNAL))

/** `write(2)`, which waits if the descriptor is blocking. */
export const write = (fd: number, bytes: Uint8Array): Moved => moved(libc().write(fd, bytes, bytes.length))

const prepare = (bytes: Uint8Array, controlLength: number): Buffer => {
  const { header, vector } = libc()
  vector.writeBigUInt64LE(koffi().address(bytes), iovec.iov_base)
  vector.writeBigUInt64LE(BigInt(bytes.length), iovec.iov_len)
  header.writeUInt32LE(controlLength, msghdr.msg_controllen)
  return header
}

const noWait = (call: Vectored | undefined, fd: number, bytes: Uint8Array): Moved => {
  if (call === undefined) return new Failure("ENOSYS")
  prepare(bytes, 0)
  return moved(call(fd, libc().vector, 1, -1, RWF_NOWAIT))
}

/** `read(2)` without waiting, even on a blocking pipe. `ENOTSUP` if this kind of file cannot do that. */
export const readNoWait = (fd: number, into: Uint8Array): Moved => noWait(libc().preadv2, fd, into)

/** As `readNoWait`, for `write(2)`. */
export const writeNoWait = (fd: number, bytes: Uint8Array): Moved => noWait(libc().pwritev2, fd, bytes)

const aligned = (length: number): number => (length + 7) & ~7

/** `send`, with a copy of the descriptor `right` attached to the first byte. */
export const writeWithRight = (fd: number, bytes: Uint8Array, right: number): Moved => {
  const { control, sendmsg } = libc()
  const length = cmsghdr.size + 4
  control.writeBigUInt64LE(BigInt(length), cmsghdr.cmsg_len)
  control.writeInt32LE(C.SOL_SOCKET, cmsghdr.cmsg_level)
  control.writeInt32LE(C.SCM_RIGHTS, cmsghdr.cmsg_type)
  control.writeInt32LE(right, cmsghdr.size)
  return moved(sendmsg(fd, prepare(bytes, aligned(length)), C.MSG_DONTWAIT | C.MSG_NOSIGNAL))
}

/**
 * `receive`, which adds the descriptors that came with the bytes to `rights`, each closed on exec. A last `undefined`
 * stands for one or more that the kernel dropped, because the process had no number free.
 */
export const readWithRights = (fd: number, into: Uint8Array, rights: Array<number | undefined>): Moved => {
  const { control, header, recvmsg } = libc()
  const count = moved(recvmsg(fd, prepare(into, control.length), C.MSG_CMSG_CLOEXEC | C.MSG_DONTWAIT))
  if (typeof count !== "number") return count
  const end = header.readUInt32LE(msghdr.msg_controllen)
  for (let at = 0; at + cmsghdr.size <= end;) {
    const length = control.readUInt32LE(at + cmsghdr.cmsg_len)
    const level = control.readInt32LE(at + cmsghdr.cmsg_level)
    if (level === C.SOL_SOCKET && control.readInt32LE(at + cmsghdr.cmsg_type) === C.SCM_RIGHTS) {
      for (let i = cmsghdr.size; i + 4 <= length; i += 4) rights.push(control.readInt32LE(at + i))
    }
    at += aligned(Math.max(length, cmsghdr.size))
  }
  if (header.readInt32LE(msghdr.msg_flags) & C.MSG_CTRUNC) rights.push(undefined)
  return count
}

/** Receives one message without waiting, and with no room for control data. `flags` are its `MSG_*` flags. */
export const receiveMessage = (
  fd: number,
  into: Uint8Array
): { readonly count: number; readonly flags: number } | undefined | Failure => {
  const { header, recvmsg } = libc()
  const count = moved(recvmsg(fd, prepare(into, 0), C.MSG_DONTWAIT))
  return typeof count === "number" ? { count, flags: header.readInt32LE(msghdr.msg_flags) } : count
}
