/**
 * The only file that touches the private handle of a socket or of an IPC channel. Each use has a fallback through the public API, for a
 * runtime or a version where the handle is not as expected.
 */
import type { ChildProcess } from "node:child_process"
import { subscribe, unsubscribe } from "node:diagnostics_channel"
import type { EventEmitter } from "node:events"
import * as net from "node:net"
import { devNull } from "node:os"
import { inspect } from "node:util"
import type { Serialization } from "@effect-uv/core/driver/process-channel"

interface WithHandle {
  _handle?: { readonly fd?: unknown; readonly useUserBuffer?: unknown } | null
}

/** Deno has descriptors too, but its `node:fs` refuses them. */
const HAS_DESCRIPTORS = !("deno" in process.versions)

/** The descriptor, or -1 once it is closed and on systems that have none. Never keep it: the number is used again. */
export const fdOf = (socket: object): number => {
  const fd = (socket as WithHandle)._handle?.fd
  return HAS_DESCRIPTORS && typeof fd === "number" && fd >= 0 ? fd : -1
}

/**
 * Moves an accepted socket that has read nothing into a new one made with `options`, because `net.Server` offers no
 * way to set `onread`. Where that cannot be done it returns the socket itself, which then emits `data`.
 */
export const remake = (socket: net.Socket, options: net.SocketConstructorOpts): net.Socket => {
  const handle = (socket as WithHandle)._handle
  if (typeof handle?.useUserBuffer !== "function" || socket.readableLength > 0) return socket
  ;(socket as WithHandle)._handle = null
  socket.destroy()
  return onHandle(handle, options)
}

const onHandle = (handle: unknown, options: net.SocketConstructorOpts): net.Socket =>
  new net.Socket({ ...options, handle, pauseOnCreate: true } as net.SocketConstructorOpts)

type OnConnection = (this: unknown, errno: number, client?: WithHandle["_handle"]) => void

/**
 * Gives the way to make each accepted socket. Where it can, it takes the connection before Node has built a socket that
 * `remake` would only throw away.
 */
export const onAccept = (
  server: net.Server,
  accept: (makeSocket: (options: net.SocketConstructorOpts) => net.Socket) => void
): void => {
  server.on("connection", (socket) => accept((options) => remake(socket, options)))
  const handle = (server as { _handle?: { onconnection?: OnConnection } | null })._handle
  const original = handle?.onconnection
  if (typeof original !== "function") return
  handle!.onconnection = function (errno, client) {
    if (errno || typeof client?.useUserBuffer !== "function") original.call(this, errno, client)
    else accept((options) => onHandle(client, options))
  }
}

/** The address without a zone that Node's own check refuses, as it does one with `_`, though libuv takes it. */
const passable = (host: string): string => (net.isIP(host) === 0 ? host.replace(/%.*/, "") : host)

type AddressCall = (...args: Array<unknown>) => number

/** `socket.connect` for IP addresses with any zone. Where the handle is not as expected, such a zone is `EINVAL`. */
export const connectTo = (
  socket: net.Socket,
  options: net.TcpNetConnectOpts & { host: string },
  done: () => void
): void => {
  const { host, localAddress } = options
  const from = localAddress === undefined ? {} : { localAddress: passable(localAddress) }
  socket.connect({ ...options, ...from, host: passable(host) }, done)
  // Node has made the handle, and binds and connects it a tick later.
  const handle = (socket as WithHandle)._handle as Record<string, AddressCall | undefined> | null | undefined
  const restoreZone = (method: string, position: number, address: string | undefined): void => {
    const original = handle?.[method]
    if (address === undefined || address === passable(address) || typeof original !== "function") return
    handle![method] = (...args) => original.apply(handle, args.fill(address, position, position + 1))
  }
  restoreZone("bind6", 0, localAddress)
  restoreZone("connect6", 1, host)
}

type Listen = (host: string, port: number, family: 6, backlog: number | undefined, fd: undefined, flags: number) => void

/** libuv's `UV_TCP_IPV6ONLY` and `UV_TCP_REUSEPORT`. */
const TCP_FLAGS = { ipv6Only: 1, reusePort: 2 }

/** `server.listen`, also for an IP address with any zone. Node would look that up as a name, and lose the zone. */
export const listenAt = (
  server: net.Server,
  options: net.ListenOptions & { reusePort?: boolean },
  done: () => void
): void => {
  const { backlog, host, ipv6Only, port = 0, reusePort } = options
  const listen = (server as { _listen2?: Listen })._listen2
  if (host === undefined || host === passable(host) || typeof listen !== "function")
    return void server.listen(options, done)
  const flags = (ipv6Only ? TCP_FLAGS.ipv6Only : 0) | (reusePort ? TCP_FLAGS.reusePort : 0)
  listen.call(server.once("listening", done), host, port, 6, backlog, undefined, flags)
}

/** A stand-in that `subprocess.send` takes for a server, and that accepts nothing. `socket` holds a listener. */
export const posingAsServer = (socket: net.Socket): net.Server =>
  Object.assign(new net.Server(), { _handle: (socket as WithHandle)._handle })

const ignore = (): void => {}

interface StreamHandle {
  onread: (this: unknown, data: unknown) => void
  readonly _externalStream?: unknown
  setBlocking?(on: boolean): void
  useUserBuffer?(buffer: Uint8Array): void
}

const handleOf = (stream: object): StreamHandle | null | undefined =>
  (stream as { readonly _handle?: StreamHandle | null })._handle

/** Clears or sets `O_NONBLOCK` on a stream's descriptor. It does nothing to a stream that has no such handle. */
export const setBlocking = (stream: object, on: boolean): void => handleOf(stream)?.setBlocking?.(on)

/**
 * From now on the socket reads nothing, and while it is not paused calls `listener` whenever it could. libuv reports
 * `UV_ENOBUFS` in place of reading into an empty buffer. Says whether that could be arranged.
 */
export const onReadable = (socket: net.Socket, listener: () => void): boolean => {
  const handle = handleOf(socket)
  if (typeof handle?.useUserBuffer !== "function") return false
  handle.useUserBuffer(new Uint8Array(0))
  handle.onread = () => void listener()
  return true
}

/** Lends the address in memory of Node's object for a pipe, which is made for the purpose and connects to nothing. */
export const withPipeAddress = <A>(use: (address: bigint) => A): A | undefined => {
  const socket = new net.Socket().on("error", ignore).connect({ path: devNull })
  try {
    const digits = /External: ([\da-f]+)/.exec(inspect(handleOf(socket)?._externalStream, { colors: false }))?.[1]
    return digits === undefined ? undefined : use(BigInt(`0x${digits}`))
  } finally {
    socket.destroy()
  }
}

/** Makes libuv forget a child, which the caller must then reap. Says whether it could. */
export const disown = (child: ChildProcess): boolean => {
  const handle = (child as { readonly _handle?: { close?(): void } | null })._handle
  handle?.close?.()
  return handle?.close !== undefined
}

type ChannelWrite = (this: unknown, request: unknown, data: Uint8Array | string, handle: unknown) => number

interface ChannelHandle {
  onread: (this: unknown, data: ArrayBuffer | undefined) => void
  readonly bytesRead: number
  writeBuffer: ChannelWrite
  writeUtf8String: ChannelWrite
  readStart(): void
  readStop(): void
}

/** What Node's IPC channel does not offer in public. */
export interface ChannelTap {
  readonly serialization: Serialization
  /** What Node had read of an unfinished message when the tap was made. */
  readonly unfinished: ReadonlyArray<Uint8Array>
  hold(on: boolean): void
}

/** What a tap reports. */
export interface TapEvents {
  /** Sees bytes before Node does. A count ends the channel, once Node has parsed that many of them. */
  onRead(bytes: Uint8Array): number | undefined
  /** Sees a message as it is about to be written. What this throws, `send` throws, and nothing is written. */
  onWrite(data: Uint8Array | string): void
  onEnd(thrown?: unknown): void
}

/** As a length it is about 2 GiB, and as text it ends no line, so Node waits for more in either serialization. */
const FILLER = 0x7f

const bySymbol = (target: object, name: string): unknown => {
  const key = Object.getOwnPropertySymbols(target).find(({ description }) => description === name)
  return key && Reflect.get(target, key)
}

/**
 * Reaches the pipe under the channel of a `ChildProcess` or of `process`. Node cannot pause it, buffers a message of any
 * length, throws past all handlers at one that it cannot parse, and does not tell of an end that comes while it awaits a
 * handle's receipt. Where the pipe is not as expected this gives `undefined`, and the channel has those four faults.
 */
export const tapChannel = (target: EventEmitter, events: TapEvents): ChannelTap | undefined => {
  const handle = bySymbol(target, "kChannelHandle") as ChannelHandle | null | undefined
  if (typeof handle?.onread !== "function" || typeof handle.readStop !== "function") return undefined
  const { onread } = handle
  let { bytesRead } = handle
  // Node closes the pipe at an end of file. It also disconnects, which is an `error` event if we already have.
  const end = (thrown?: unknown): void => {
    target.on("error", ignore)
    onread.call(handle, undefined)
    target.off("error", ignore)
    events.onEnd(thrown)
  }
  handle.onread = (data) => {
    if (!data) return end()
    // Node 26 does not trim a buffer that a read has nearly filled.
    const bytes = new Uint8Array(data).subarray(0, handle.bytesRead - bytesRead)
    bytesRead = handle.bytesRead
    const accepted = events.onRead(bytes)
    try {
      if (accepted !== undefined) bytes.fill(FILLER, accepted)
      if (accepted !== 0) onread.call(handle, data)
    } catch (thrown) {
      handle.readStop()
      return end(thrown)
    }
    if (accepted === undefined) return
    handle.readStop()
    end()
  }
  for (const name of ["writeBuffer", "writeUtf8String"] as const) {
    const write = handle[name]
    handle[name] = (request, data, passed) => {
      events.onWrite(data)
      return write.call(handle, request, data, passed)
    }
  }
  const line = bySymbol(handle, "kJSONBuffer") as string | undefined
  const parts = bySymbol(handle, "kMessageBuffer") as ReadonlyArray<Uint8Array> | undefined
  return {
    serialization: line === undefined ? "advanced" : "json",
    unfinished: line === undefined ? (parts ?? []) : [Buffer.from(line)],
    hold: (on) => (on ? handle.readStop() : handle.readStart())
  }
}

interface Spawning {
  spawn(options: {
    readonly stdio?: ReadonlyArray<{ readonly type?: string; readonly handle?: { close(): void } }>
  }): unknown
}

/**
 * Runs `start`, a call of `child_process.spawn`. Out of descriptors, Node returns early and leaves the pipes that it
 * has made for the child open for good, where only its own copy of the options leads to them. This closes them.
 */
export const closingStrayPipes = (start: () => ChildProcess): ChildProcess => {
  const onChild = (message: unknown): void => {
    const child = (message as { readonly process: ChildProcess & Spawning }).process
    const { spawn } = child
    child.spawn = (options) => {
      const result = spawn.call(child, options)
      if (child.pid !== undefined || child.stdio !== undefined) return result
      for (const { handle, type } of options.stdio ?? []) if (type === "pipe") handle?.close()
      return result
    }
  }
  subscribe("child_process", onChild)
  try {
    return start()
  } finally {
    unsubscribe("child_process", onChild)
  }
}

interface DgramHandle {
  recvStart?(): void
  recvStop?(): void
}

/** A `dgram.Socket` keeps its handle under a symbol, and warns of each use of `_handle`. */
const dgramHandle = (socket: object): DgramHandle | null | undefined => {
  const state = bySymbol(socket, "state symbol") as { readonly handle?: DgramHandle | null } | undefined
  return state?.handle
}

/** `fdOf` for a `dgram.Socket`. */
export const fdOfDgram = (socket: object): number => fdOf({ _handle: dgramHandle(socket) })

/** Leaves a bound socket's datagrams in the kernel, or takes them again. Where that cannot be done, it goes on taking. */
export const holdDgram = (socket: object, on: boolean): void => dgramHandle(socket)?.[on ? "recvStop" : "recvStart"]?.()
