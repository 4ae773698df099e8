/**
 * Many datagrams to a system call: `sendmmsg` and `recvmmsg`.
 *
 * Every socket shares one set of headers and buffers for each direction, with the pointers between them written once.
 * A call then costs a few stores and a copy for each datagram, and one crossing into C.
 */
import { constants } from "node:os"
import { type Failure, isFailure } from "@effect-uv/core/driver/failure"
import type { Outgoing } from "@effect-uv/core/driver/udp"
import type { Datagram } from "@effect-uv/core/Udp"
import { C, Struct } from "./abi.ts"
import { failureOfErrno, lastErrno, lastFailure } from "./errno.ts"
import { bindings, type Koffi, koffi, type Pointer } from "./load.ts"
import { decodeSockaddr, encodeForCall, type SocketName } from "./sockaddr.ts"

const { iovec, mmsghdr, msghdr, sockaddr_in, sockaddr_storage } = Struct

/** The most datagrams in one call. */
const SLOTS = 64
/** Longer datagrams are sent from where they are, and shorter ones copied, which is cheaper than taking an address. */
const COPY_BYTES = 2048
/** Holds the longest datagram that core allows. Only the pages that datagrams reach are ever touched. */
const RECEIVE_BYTES = 4 * 1024 * 1024
/** Keeps the slots' first bytes off one line of the cache. */
const STAGGER = 64
const SEND_FLAGS = C.MSG_DONTWAIT | C.MSG_NOSIGNAL
const MAX_CACHED_NAMES = 1024

/** An array of `struct mmsghdr`, each with one `iovec` and room for a name, and the memory for their data. */
class Slots {
  readonly headers = new Uint32Array((SLOTS * mmsghdr.size) / 4)
  readonly vectors = new Uint32Array((SLOTS * iovec.size) / 4)
  readonly names = Buffer.alloc(SLOTS * sockaddr_storage.size)
  readonly data: Uint8Array
  readonly address: bigint
  readonly dataAddress: bigint
  private readonly bases = new BigUint64Array(this.vectors.buffer)

  constructor(koffi: Koffi, dataBytes: number) {
    this.data = new Uint8Array(dataBytes)
    this.address = koffi.address(this.headers)
    this.dataAddress = koffi.address(this.data)
    const pointers = new BigUint64Array(this.headers.buffer)
    const point = (member: number, memory: ArrayBufferView): void => {
      for (let slot = 0; slot < SLOTS; slot++) {
        pointers[(slot * mmsghdr.size + member) / 8] =
          koffi.address(memory) + BigInt((slot * memory.byteLength) / SLOTS)
      }
    }
    point(msghdr.msg_name, this.names)
    point(msghdr.msg_iov, this.vectors)
    for (let slot = 0; slot < SLOTS; slot++) this.set(slot, msghdr.msg_iovlen, 1)
  }

  get(slot: number, member: number): number {
    return this.headers[(slot * mmsghdr.size + member) >> 2]!
  }

  set(slot: number, member: number, value: number): void {
    this.headers[(slot * mmsghdr.size + member) >> 2] = value
  }

  setLength(slot: number, length: number): void {
    this.vectors[(slot * iovec.size + iovec.iov_len) >> 2] = Math.min(length, 2 ** 31 - 1)
  }

  /** Points a slot at an offset in `data`, or at an address. */
  setBase(slot: number, at: number | bigint): void {
    this.bases[(slot * iovec.size + iovec.iov_base) >> 3] = typeof at === "bigint" ? at : this.dataAddress + BigInt(at)
  }
}

const out = bindings((library, koffi) => {
  const slots = new Slots(koffi, SLOTS * COPY_BYTES)
  for (let slot = 0; slot < SLOTS; slot++) slots.setBase(slot, slot * COPY_BYTES)
  return {
    slots,
    sendto: library.func<
      (fd: number, bytes: Pointer, length: number, flags: number, name: Pointer, size: number) => number
    >("long sendto(int, const void *, size_t, int, const void *, uint32_t)"),
    sendmmsg: library.func<(fd: number, headers: Pointer, count: number, flags: number) => number>(
      "int sendmmsg(int, void *, unsigned int, int)"
    )
  }
})

const into = bindings((library, koffi) => ({
  slots: new Slots(koffi, RECEIVE_BYTES + SLOTS * STAGGER),
  /** What the slots are laid out for. */
  layout: { maxBytes: 0, stride: 0, count: 0 },
  recvmmsg: library.func<(fd: number, headers: Pointer, count: number, flags: number, timeout: null) => number>(
    "int recvmmsg(int, void *, unsigned int, int, void *)"
  )
}))

/** By host. One with a zone is left out, since an interface's index can change. */
const encodedHosts = new Map<string, Buffer>()

/** The `sockaddr` of a name, good until the next call. */
const encode = (name: SocketName): Buffer | Failure => {
  if ("path" in name) return encodeForCall(name)
  const known = encodedHosts.get(name.host)
  if (known !== undefined) {
    known[sockaddr_in.sin_port] = name.port >> 8
    known[sockaddr_in.sin_port + 1] = name.port
    return known
  }
  const bytes = encodeForCall(name)
  if (isFailure(bytes) || name.host.includes("%")) return bytes
  if (encodedHosts.size >= MAX_CACHED_NAMES) encodedHosts.clear()
  encodedHosts.set(name.host, bytes)
  return bytes
}

/** The kernel has less to copy in for `sendto`. */
const sendOne = (fd: number, { bytes, to }: Outgoing<SocketName>): number | Failure => {
  const { sendto, slots } = out()
  const name = to && encode(to)
  if (isFailure(name)) return name
  const isShort = bytes.length <= COPY_BYTES
  if (isShort && bytes.length > 0) slots.data.set(bytes)
  const sent = sendto(
    fd,
    isShort ? slots.dataAddress : bytes,
    bytes.length,
    SEND_FLAGS,
    name ?? null,
    name?.length ?? 0
  )
  return sent < 0 ? lastFailure() : 1
}

/** Sends datagrams from `batch[start]` on. Gives their number, at least one, or the failure of the first. */
export const sendMany = (fd: number, batch: ReadonlyArray<Outgoing<SocketName>>, start: number): number | Failure => {
  if (start === batch.length - 1) return sendOne(fd, batch[start]!)
  const { sendmmsg, slots } = out()
  const most = Math.min(SLOTS, batch.length - start)
  let lent: Array<number> | undefined
  let last: SocketName | undefined
  let name: Buffer | Failure | undefined
  let count = 0
  for (; count < most; count++) {
    const { bytes, to } = batch[start + count]!
    if (to !== last) name = (last = to) && encode(to)
    if (isFailure(name)) {
      if (count === 0) return name
      break
    }
    if (name !== undefined) slots.names.set(name, count * sockaddr_storage.size)
    slots.set(count, msghdr.msg_namelen, name?.length ?? 0)
    slots.setLength(count, bytes.length)
    if (bytes.length > COPY_BYTES) {
      slots.setBase(count, koffi().address(bytes))
      ;(lent ??= []).push(count)
    } else if (bytes.length > 0) {
      slots.data.set(bytes, count * COPY_BYTES)
    }
  }
  const sent = sendmmsg(fd, slots.address, count, SEND_FLAGS)
  const result = sent < 0 ? lastFailure() : sent
  if (lent !== undefined) for (const slot of lent) slots.setBase(slot, slot * COPY_BYTES)
  return result
}

/** One socket's reads. */
export class BatchReader<A extends SocketName> {
  private readonly fd: number
  private readonly maxBytes: number
  /** The latest sender, since the next is mostly the same. */
  private from: A | undefined = undefined
  private readonly fromBytes = new Uint8Array(sockaddr_storage.size)
  private fromLength = -1

  constructor(fd: number, maxBytes: number) {
    this.fd = fd
    this.maxBytes = maxBytes
  }

  /** Makes one call, and passes on each datagram that it brings. Says whether there may be more. */
  read(onDatagram: (datagram: Datagram<A>) => void): "more" | "drained" | Failure {
    const { layout, recvmmsg, slots } = this.laidOut()
    const count = recvmmsg(this.fd, slots.address, layout.count, C.MSG_DONTWAIT, null)
    if (count < 0) {
      const errno = lastErrno()
      return errno === constants.errno.EAGAIN || errno === constants.errno.EINTR ? "drained" : failureOfErrno(errno)
    }
    for (let slot = 0; slot < count; slot++) {
      const length = slots.get(slot, mmsghdr.msg_len)
      const nameLength = slots.get(slot, msghdr.msg_namelen)
      slots.set(slot, msghdr.msg_namelen, sockaddr_storage.size)
      onDatagram({
        data: slots.data.slice(slot * layout.stride, slot * layout.stride + length),
        from: this.sender(slots.names, slot * sockaddr_storage.size, nameLength),
        truncated: (slots.get(slot, msghdr.msg_flags) & C.MSG_TRUNC) !== 0
      })
    }
    return count === layout.count ? "more" : "drained"
  }

  /** Empties the queue of errors that `IP_RECVERR` keeps, which would otherwise leave the socket ready for ever. */
  discardErrors(): void {
    const { layout, recvmmsg, slots } = this.laidOut()
    if (recvmmsg(this.fd, slots.address, layout.count, C.MSG_DONTWAIT | C.MSG_ERRQUEUE, null) > 0) layout.maxBytes = 0
  }

  private laidOut(): ReturnType<typeof into> {
    const shared = into()
    const { layout, slots } = shared
    const { maxBytes } = this
    if (layout.maxBytes === maxBytes) return shared
    const count = Math.min(SLOTS, Math.floor(RECEIVE_BYTES / maxBytes))
    Object.assign(layout, { maxBytes, count, stride: maxBytes + STAGGER })
    for (let slot = 0; slot < count; slot++) {
      slots.setBase(slot, slot * layout.stride)
      slots.setLength(slot, maxBytes)
      slots.set(slot, msghdr.msg_namelen, sockaddr_storage.size)
    }
    return shared
  }

  private sender(names: Buffer, at: number, length: number): A {
    const { fromBytes } = this
    let isSame = length === this.fromLength
    for (let i = 0; isSame && i < length; i++) isSame = names[at + i] === fromBytes[i]
    if (isSame) return this.from!
    for (let i = 0; i < length; i++) fromBytes[i] = names[at + i]!
    this.fromLength = length
    return (this.from = Object.freeze(decodeSockaddr(names, length, at)) as A)
  }
}
