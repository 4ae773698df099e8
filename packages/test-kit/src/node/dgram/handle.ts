/** The handle of a simulated `dgram.Socket`, in place of Node's `UDP`. */
import { type Address, isIP, normalizeIP } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Outgoing } from "@effect-uv/core/driver/udp"
import { type Code, errnoOf, textOf } from "@effect-uv/core/UvError"
import type { SimUdp } from "../../driver/udp-socket.ts"
import { makeUdp } from "../../driver/udp.ts"
import { udpOf } from "../../world/udp/stack.ts"
import { fillAddress, type Internal, statusOf, toAddress } from "../net/bindings.ts"
import { asEvent } from "../net/events.ts"
import type { NodeProcess } from "../process.ts"

/** libuv's flags. */
const UV_UDP_IPV6ONLY = 1
const UV_UDP_REUSEADDR = 4
const UV_UDP_REUSEPORT = 256
/** What Node offers libuv for a datagram. */
const RECEIVE_BYTES = 64 * 1024

interface Send extends Outgoing<Address> {
  readonly done: (status: number) => void
}

export class UdpHandle {
  declare onmessage: (length: number, handle: this, data?: Buffer, from?: object) => void
  readonly node: NodeProcess
  private readonly family: 4 | 6
  private driver: SimUdp | undefined = undefined
  /** Datagrams for which the kernel had no room. As in Node, nothing but the sender limits them. */
  private readonly queue: Array<Send> = []
  private isReferenced = true

  constructor(node: NodeProcess, family: 4 | 6) {
    this.node = node
    this.family = family
  }

  get fd(): number {
    return (this.driver?.fileno() as number | undefined) ?? errnoOf("EBADF")
  }

  bind(host: string, port: number, flags: number): number {
    if (this.driver !== undefined || isIP(host) !== this.family) return errnoOf("EINVAL")
    const driver = makeUdp(this.node.process).bind({
      address: toAddress(host, port & 0xffff, this.family),
      ipv6Only: (flags & UV_UDP_IPV6ONLY) !== 0,
      reuseAddr: (flags & UV_UDP_REUSEADDR) !== 0,
      reusePort: (flags & UV_UDP_REUSEPORT) !== 0,
      recvErr: false
    })
    if (isFailure(driver)) return statusOf(driver)
    this.driver = driver as SimUdp
    const inContext = asEvent(this.node, (task: () => void) => task())
    driver.attach(
      {
        onDatagram: ({ data, from }) => {
          const info = {}
          fillAddress(info, from)
          inContext(() =>
            this.onmessage(data.length, this, Buffer.from(data.buffer, data.byteOffset, data.length), info)
          )
          // Node runs ticks and promises between two datagrams, so each gets a task of its own.
          driver.receiveStop()
          this.node.post(() => this.recvStart())
        },
        onError: (failure) => inContext(() => this.onmessage(statusOf(failure), this)),
        onRoom: () => this.flush()
      },
      RECEIVE_BYTES
    )
    return 0
  }

  recvStart(): number {
    return this.call((driver) => driver.receiveStart())
  }

  recvStop(): number {
    return this.call((driver) => driver.receiveStop())
  }

  connect(host: string, port: number): number {
    if (isIP(host) !== this.family) return errnoOf("EINVAL")
    let status = 0
    const address = toAddress(host, port, this.family)
    return (
      this.ensurePort() ||
      this.call((driver) => driver.connect(address, (result) => (status = statusOf(result)))) ||
      status
    )
  }

  disconnect(): number {
    return this.call((driver) => {
      // Linux takes back a port that it chose. The next send or connect gets another.
      const socket = driver.description
      if (socket.request.address.port === 0) {
        udpOf(socket.host).ports.release(socket, socket.port)
        socket.port = 0
      }
      return driver.disconnect()
    })
  }

  /** Gives one more than the length for a datagram that has gone, and 0 for one that waits. */
  send(request: Internal, list: Array<ArrayBufferView>, _count: number, port: number | boolean, host?: string): number {
    if (this.driver === undefined) return errnoOf("EBADF")
    if (typeof port === "number" && isIP(host!) !== this.family) return errnoOf("EINVAL")
    const to = typeof port === "number" ? toAddress(host!, port, this.family) : undefined
    if (to !== undefined && this.driver.remoteAddress() !== undefined) return errnoOf("EISCONN")
    const bytes = Buffer.concat(list.map((view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength)))
    const status = this.queue.length > 0 ? errnoOf("EAGAIN") : this.trySend({ bytes, to })
    if (status !== errnoOf("EAGAIN")) return status === 0 ? bytes.length + 1 : status
    this.queue.push({
      bytes,
      to,
      done: asEvent(this.node, (status: number) => request.oncomplete?.(status, bytes.length))
    })
    return 0
  }

  getSendQueueSize(): number {
    return this.queue.reduce((size, { bytes }) => size + bytes.length, 0)
  }

  getSendQueueCount(): number {
    return this.queue.length
  }

  getsockname(out: object): number {
    return this.call((driver) => fillAddress(out, driver.localAddress() as Address))
  }

  getpeername(out: object): number {
    const address = this.driver?.remoteAddress()
    return address === undefined ? errnoOf("ENOTCONN") : fillAddress(out, address)
  }

  bufferSize(bytes: number, isReceive: boolean, context: object): number | undefined {
    const direction = isReceive ? "receive" : "send"
    const { driver } = this
    const code: Code | undefined = bytes >= 2 ** 31 ? "EINVAL" : driver === undefined ? "EBADF" : undefined
    if (code !== undefined) {
      const syscall = isReceive ? "uv_recv_buffer_size" : "uv_send_buffer_size"
      return void Object.assign(context, { errno: errnoOf(code), code, message: textOf(code), syscall })
    }
    if (bytes === 0) return driver!.bufferSize(direction) as number
    driver!.setBufferSize(direction, bytes)
    return bytes
  }

  setBroadcast(on: number): number {
    return this.call((driver) => driver.setBroadcast(on !== 0))
  }

  setTTL(hops: number): number {
    return hops >= 1 && hops <= 255 ? this.call((driver) => driver.setTTL(hops)) : errnoOf("EINVAL")
  }

  setMulticastTTL(hops: number): number {
    if (!(hops >= -1 && hops <= 255)) return errnoOf("EINVAL")
    return this.call((driver) => driver.setMulticastTTL(hops < 0 ? 1 : hops))
  }

  setMulticastLoopback(on: number): number {
    return this.call((driver) => driver.setMulticastLoopback(on !== 0))
  }

  setMulticastInterface(address: string): number {
    return isIP(address) === 0 ? errnoOf("EINVAL") : this.call((driver) => driver.setMulticastInterface(address))
  }

  addMembership(group: string, device?: string): number {
    return this.setMembership(true, group, device)
  }

  dropMembership(group: string, device?: string): number {
    return this.setMembership(false, group, device)
  }

  addSourceSpecificMembership(source: string, group: string, device?: string): number {
    return this.setMembership(true, group, device, source)
  }

  dropSourceSpecificMembership(source: string, group: string, device?: string): number {
    return this.setMembership(false, group, device, source)
  }

  close(): void {
    const cancelled = this.queue.splice(0)
    this.driver?.close(() => cancelled.forEach(({ done }) => done(errnoOf("ECANCELED"))))
    this.driver = undefined
  }

  ref(): void {
    this.isReferenced = true
  }

  unref(): void {
    this.isReferenced = false
  }

  hasRef(): boolean {
    return this.isReferenced
  }

  private call(act: (driver: SimUdp) => Result<unknown>): number {
    return statusOf(this.driver === undefined ? new Failure("EBADF") : act(this.driver))
  }

  private ensurePort(): number {
    const socket = this.driver?.description
    if (socket?.port !== 0) return 0
    const port = udpOf(socket.host).bind(socket, 0)
    if (!isFailure(port)) socket.port = port
    return statusOf(port)
  }

  private setMembership(join: boolean, written: string, device: string | undefined, source?: string): number {
    const group = normalizeIP(String(written))
    if (group === undefined || [device, source].some((ip) => typeof ip === "string" && isIP(ip) !== isIP(group)))
      return errnoOf("EINVAL")
    // libuv binds a socket that has no address yet.
    const status = this.driver === undefined ? this.bind(this.family === 4 ? "0.0.0.0" : "::", 0, UV_UDP_REUSEADDR) : 0
    return (
      status || this.call((driver) => driver.setMembership({ join, group, interface: device ?? undefined, source }))
    )
  }

  private trySend(datagram: Outgoing<Address>): number {
    let status = this.ensurePort()
    if (status === 0) this.driver!.send([datagram], 0, (result) => (status = statusOf(result)))
    if (status === errnoOf("EAGAIN")) this.driver!.awaitRoom()
    return status
  }

  private flush(): void {
    while (this.queue.length > 0) {
      const status = this.trySend(this.queue[0]!)
      if (status === errnoOf("EAGAIN")) return
      this.queue.shift()!.done(status)
    }
  }
}
