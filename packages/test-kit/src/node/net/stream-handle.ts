/**
 * The handle of a simulated `net.Socket`, in place of Node's `TCP` or `Pipe`.
 *
 * It is a `JSStream`, the C++ stream whose methods are written in JavaScript. So TLS, HTTP/2 and the HTTP parser, which
 * take a handle over in C++, use it as they use a real one.
 */
import { type Address, format } from "@effect-uv/core/Address"
import { type Cancel, Failure, isFailure } from "@effect-uv/core/driver/failure"
import type { StreamDriver } from "@effect-uv/core/driver/stream"
import type { TcpBoundDriver } from "@effect-uv/core/driver/tcp"
import { errnoOf } from "@effect-uv/core/UvError"
import { makePipe } from "../../driver/pipe.ts"
import { SimStream } from "../../driver/stream.ts"
import { makeTcp, TcpConnection } from "../../driver/tcp.ts"
import { binding, fillAddress, type Internal, statusOf, toAddress } from "./bindings.ts"
import { asEvent, awaitNative, onNextTurn } from "./events.ts"
import { current } from "../context.ts"
import type { NodeProcess, Wait } from "../process.ts"
import { WriteQueue } from "./write-queue.ts"

/** Linux's `tcp_keepalive_time`, which holds when Node is given no delay. */
const KEEP_ALIVE_SECONDS = 7200

let JSStream: new () => object
/** Its `streamBaseState` is how C++ passes numbers to Node's streams. */
let streams: Internal

/** A `JSStream`, though that class is only known after `loadStreamBindings`. */
class NativeStream {
  declare readBuffer: (bytes: Uint8Array) => void
  declare emitEOF: () => void
  declare finishWrite: (request: object, status: number) => void
  declare finishShutdown: (request: object, status: number) => void
  declare onread: () => void

  constructor() {
    return Object.setPrototypeOf(new JSStream(), new.target.prototype)
  }

  protected setUserBuffer(buffer: Uint8Array): void {
    JSStream.prototype.useUserBuffer.call(this, buffer)
  }
}

export const loadStreamBindings = (): void => {
  JSStream = binding("js_stream").JSStream
  streams = binding("stream_wrap")
  Object.setPrototypeOf(NativeStream.prototype, JSStream.prototype)
}

export abstract class StreamHandle extends NativeStream {
  readonly node: NodeProcess
  /** The TLS handle that has taken this one over. */
  #tls: NativeStream | undefined = undefined
  /** Whether C++ writes to it, and so may have work of its own pending. */
  #isNative = false
  #driver: StreamDriver | undefined = undefined
  #queue: WriteQueue | undefined = undefined
  #read = 0
  #written = 0
  #isReading = false
  #isClosed = false
  #hasRef = true
  /** The size of the `onread` option's buffer, and what did not fit it before the reader paused. */
  #readSize = Infinity
  #unread: Uint8Array | undefined = undefined
  readonly #inContext: (task: () => void) => void
  readonly #wait = (): Wait | undefined => {
    const call = this.writeQueueSize > 0 ? "write" : this.#isReading ? "read" : undefined
    return call && { call, on: this.label }
  }

  constructor(node: NodeProcess) {
    super()
    this.node = node
    this.#inContext = asEvent(node, (task: () => void) => task())
  }

  /** Its name in a deadlock report. */
  protected abstract get label(): string

  get fd(): number {
    const fd = this.#isClosed ? undefined : this.#driver?.fileno()
    return typeof fd === "number" ? fd : errnoOf("EBADF")
  }

  get bytesRead(): number {
    return this.#read
  }

  get bytesWritten(): number {
    return this.#written
  }

  get writeQueueSize(): number {
    return this.#driver instanceof SimStream ? this.#driver.unsent : 0
  }

  protected get driver(): StreamDriver | undefined {
    return this.#driver
  }

  protected get isShuttingDown(): boolean {
    return this.#queue?.isShuttingDown ?? false
  }

  /** Takes over a connection. */
  adopt(driver: StreamDriver): this {
    this.#driver = driver
    this.#queue = new WriteQueue(driver)
    this.node.waits.add(this.#wait)
    driver.attach({
      onData: (bytes) => this.#deliver(bytes),
      onEnd: () => this.#emit(() => this.emitEOF()),
      onError: (failure) => this.#emit(() => this.#emitError(failure))
    })
    if (this.#isReading) driver.readStart()
    return this
  }

  takeOver(tls: NativeStream): void {
    this.#tls = tls
    this.#isNative = true
  }

  readStart(): number {
    if (this.#isClosed) return errnoOf("EINVAL")
    this.#isReading = true
    if (this.#unread === undefined) this.#driver?.readStart()
    else this.node.post(() => this.#deliverUnread())
    return 0
  }

  readStop(): number {
    this.#isReading = false
    this.#driver?.readStop()
    return 0
  }

  useUserBuffer(buffer: Uint8Array): void {
    this.#readSize = Math.max(1, buffer.length)
    this.setUserBuffer(buffer)
  }

  writeBuffer(request: Internal, bytes: Uint8Array): Internal {
    // From Node 26, a request is made only for a write that has to wait.
    const pending = request ?? { writeStatus: null }
    let complete = (status: number): void => pending.oncomplete(status)
    const status = this.#write(bytes, (status) => complete(status))
    const { kBytesWritten, kLastWriteErr, kLastWriteWasAsync, streamBaseState } = streams
    streamBaseState[kBytesWritten] = bytes.length
    streamBaseState[kLastWriteWasAsync] = status === undefined ? 1 : 0
    if (status !== undefined) return status
    complete = asEvent(this.node, complete)
    if (request !== null) return 0
    streamBaseState[kLastWriteErr] = 0
    return pending
  }

  writev(request: Internal, chunks: Array<Internal>, areBuffers: boolean): Internal {
    if (areBuffers) return this.writeBuffer(request, Buffer.concat(chunks))
    const buffers: Array<Uint8Array> = []
    for (let i = 0; i < chunks.length; i += 2)
      buffers.push(typeof chunks[i] === "string" ? Buffer.from(chunks[i], chunks[i + 1]) : chunks[i])
    return this.writeBuffer(request, Buffer.concat(buffers))
  }

  writeUtf8String(request: Internal, text: string): Internal {
    return this.writeBuffer(request, Buffer.from(text, "utf8"))
  }

  writeLatin1String(request: Internal, text: string): Internal {
    return this.writeBuffer(request, Buffer.from(text, "latin1"))
  }

  writeAsciiString(request: Internal, text: string): Internal {
    return this.writeBuffer(request, Buffer.from(text, "ascii"))
  }

  writeUcs2String(request: Internal, text: string): Internal {
    return this.writeBuffer(request, Buffer.from(text, "ucs2"))
  }

  close(done?: () => void): void {
    this.release(done, (driver, closed) => driver.close(closed))
  }

  /** The run, and not its handles, decides how long a simulated process lives. */
  ref(): void {
    this.#hasRef = true
  }

  unref(): void {
    this.#hasRef = false
  }

  hasRef(): boolean {
    return this.#hasRef
  }

  setBlocking(): number {
    return 0
  }

  // C++ calls the next five.

  isClosing(): boolean {
    return this.#isClosed
  }

  onreadstart(): number {
    return this.readStart()
  }

  onreadstop(): number {
    return this.readStop()
  }

  onwrite(request: object, buffers: Array<Uint8Array>): number {
    this.#isNative = true
    awaitNative(this.node)
    const done = (status: number): void => this.#emit(() => this.finishWrite(request, status))
    const status = this.#write(buffers.length === 1 ? buffers[0]! : Buffer.concat(buffers), done)
    if (status === 0) onNextTurn(this.node, () => done(0))
    return status ?? 0
  }

  onshutdown(request: object): number {
    if (this.#queue === undefined || this.#isClosed || this.node.isStopped) return errnoOf("ENOTCONN")
    return this.#queue.shutdown((status) => this.#emit(() => this.finishShutdown(request, status)))
  }

  /** Ends a connect, whose callback runs in the context that began it. */
  protected connecting(request: Internal): (result: unknown) => void {
    return asEvent(this.node, (result: unknown) => {
      if (this.#isNative) awaitNative(this.node)
      request.oncomplete?.(statusOf(result), this, request, !isFailure(result), !isFailure(result))
    })
  }

  protected release(done: (() => void) | undefined, close: (driver: StreamDriver, closed: () => void) => void): void {
    if (this.#isClosed) return
    this.#isClosed = true
    this.node.waits.delete(this.#wait)
    if (this.node.isStopped) return this.#heir?.post(() => done?.())
    const closed = (): void =>
      this.#emit(() => {
        this.#queue?.cancel()
        done?.()
      })
    if (this.#driver === undefined) this.node.post(closed)
    else close(this.#driver, closed)
  }

  /** The living process, if any, that is calling although the owner has stopped. */
  get #heir(): NodeProcess | undefined {
    const caller = current()
    return caller?.isStopped ? undefined : caller
  }

  #write(bytes: Uint8Array, done: (status: number) => void): number | undefined {
    if (this.#queue === undefined || this.#isClosed) return errnoOf("EBADF")
    if (this.node.isStopped) {
      const user = this.#heir
      user?.world.trace.note(user.host, "write", "to a socket that a library has kept from an earlier run or start")
      return errnoOf("EPIPE")
    }
    this.#written += bytes.length
    return this.#queue.write(bytes, done)
  }

  #emit(event: () => void): void {
    if (this.#isNative) awaitNative(this.node)
    this.#inContext(event)
  }

  #deliver(bytes: Uint8Array): void {
    let at = 0
    for (; at < bytes.length && this.#isReading && !this.#isClosed; at += this.#readSize) {
      const part = bytes.subarray(at, at + this.#readSize)
      this.#read += part.length
      this.#emit(() => this.readBuffer(part))
    }
    if (at < bytes.length) this.#unread = bytes.subarray(at)
  }

  #deliverUnread(): void {
    const bytes = this.#unread
    if (bytes === undefined) return
    this.#unread = undefined
    this.#deliver(bytes)
    if (this.#unread === undefined && this.#isReading) this.#driver!.readStart()
  }

  /** A `JSStream` cannot fail a read. C++ would pass the error up to the outermost handle, so it goes there directly. */
  #emitError(failure: Failure): void {
    streams.streamBaseState[streams.kReadBytesOrError] = statusOf(failure)
    ;(this.#tls ?? this).onread()
  }
}

export class PipeHandle extends StreamHandle {
  protected get label(): string {
    return `net.Socket, unix fd ${this.fd}`
  }

  connect(request: Internal, path: string): number {
    const done = this.connecting(request)
    makePipe(this.node.process).connect({ path, ipc: false }, (result) => {
      if (!isFailure(result)) this.adopt(result)
      this.node.post(() => done(result))
    })
    return 0
  }
}

export class TcpHandle extends StreamHandle {
  #bound: TcpBoundDriver | undefined = undefined
  #cancel: Cancel | undefined = undefined
  #keepAlive = 0

  get #connection(): TcpConnection | undefined {
    return this.driver instanceof TcpConnection && !this.isClosing() ? this.driver : undefined
  }

  protected get label(): string {
    return `net.Socket to ${format(this.#connection!.remoteAddress)}`
  }

  override adopt(driver: StreamDriver): this {
    super.adopt(driver)
    if (this.#keepAlive > 0) this.#connection?.setKeepAlive(this.#keepAlive)
    return this
  }

  bind(host: string, port: number | undefined): number {
    return this.#bind(toAddress(host, port ?? 0, 4))
  }

  bind6(host: string, port: number | undefined): number {
    return this.#bind(toAddress(host, port ?? 0, 6))
  }

  connect(request: Internal, host: string, port: number): number {
    return this.#connect(request, toAddress(host, port, 4))
  }

  connect6(request: Internal, host: string, port: number): number {
    return this.#connect(request, toAddress(host, port, 6))
  }

  getsockname(out: object): number {
    const address = this.#connection?.localAddress ?? this.#bound?.address
    return address === undefined ? errnoOf("EBADF") : fillAddress(out, address)
  }

  getpeername(out: object): number {
    const connection = this.#connection
    if (connection === undefined || !connection.description.isConnected) return errnoOf("ENOTCONN")
    return fillAddress(out, connection.remoteAddress)
  }

  setNoDelay(): number {
    return 0
  }

  setKeepAlive(isOn: boolean, seconds: number): number {
    this.#keepAlive = isOn ? seconds || KEEP_ALIVE_SECONDS : 0
    if (!this.node.isStopped) this.#connection?.setKeepAlive(this.#keepAlive)
    return 0
  }

  reset(done?: () => void): number {
    if (this.isShuttingDown) return errnoOf("EINVAL")
    this.release(done, (driver, closed) => (driver as TcpConnection).reset(closed))
    return 0
  }

  override close(done?: () => void): void {
    this.#cancel?.()
    this.#unbind()
    super.close(done)
  }

  #bind(address: Address): number {
    const bound = makeTcp(this.node.process).bind({ address, ipv6Only: false, reusePort: false })
    if (!isFailure(bound)) this.#bound = bound
    return statusOf(bound)
  }

  #unbind(): void {
    this.#bound?.close(() => {})
    this.#bound = undefined
  }

  #connect(request: Internal, address: Address): number {
    if (this.#cancel !== undefined) return errnoOf("EALREADY")
    if (this.driver !== undefined) return errnoOf("EISCONN")
    const done = this.connecting(request)
    let isCalling = true
    let status = 0
    const cancel = makeTcp(this.node.process).connect({ address, local: this.#bound?.address }, (result) => {
      this.#cancel = undefined
      if (isCalling) return void (status = statusOf(result))
      this.#unbind()
      if (!isFailure(result)) this.adopt(result)
      done(result)
    })
    isCalling = false
    if (status !== 0) return status
    this.#cancel = () => {
      this.#cancel = undefined
      cancel()
      this.node.post(() => done(new Failure("ECANCELED")))
    }
    return 0
  }
}
