/**
 * Byte streams to and from Node's and the Web's, with backpressure and half-close. Through these, a library that was
 * written for `node:net` runs over our sockets, on the machine or on the simulator.
 *
 * @example
 * const duplex = yield* NodeDuplex.toDuplex(yield* Tcp.connect({ port: 9000 }))
 * yield* Effect.tryPromise(() => pipeline(source, createGzip(), duplex))
 *
 * @module
 */
import type * as ByteStream from "@effect-uv/core/ByteStream"
import { type AdoptError, adoptSocket as adopt, adoptStream } from "@effect-uv/core/driver/adopt"
import * as Args from "@effect-uv/core/driver/arguments"
import type { Loop } from "@effect-uv/core/Loop"
import type * as Pipe from "@effect-uv/core/Pipe"
import type * as Servers from "@effect-uv/core/Server"
import type * as Tcp from "@effect-uv/core/Tcp"
import type { UvError } from "@effect-uv/core/UvError"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as net from "node:net"
import { Duplex } from "node:stream"
import { ServerListener } from "./driver/listener.ts"
import { PipeConnection } from "./driver/pipe-socket.ts"
import { TcpConnection, tcpListenerOf } from "./driver/tcp-socket.ts"
import { carry, checkStream } from "./internal/duplex/carry.ts"
import * as dial from "./internal/duplex/dial.ts"
import { DuplexDriver } from "./internal/duplex/driver.ts"
import { serverReady, socketReady, takeServer, takeSocket } from "./internal/duplex/takeover.ts"
import * as web from "./internal/duplex/web.ts"

export type { AdoptError } from "@effect-uv/core/driver/adopt"

/** What making one kind of stream from another can fail with. */
export type ConvertError = UvError<"EINVAL" | "UNKNOWN">

/**
 * A Duplex with the members of `net.Socket` that clients use. Its `error` events carry our `UvError`s, whose `code` is
 * Node's. `setTimeout` follows the Effect `Clock`. The other setters do nothing: the stream's own options decide.
 */
export interface Socket extends Duplex {
  readonly connecting: boolean
  /** True until it has connected, and again once it is destroyed. */
  readonly pending: boolean
  readonly readyState: net.SocketReadyState
  readonly bytesRead: number
  /** Includes what is still queued. */
  readonly bytesWritten: number
  readonly localFamily: string | undefined
  readonly remoteFamily: string | undefined
  readonly localAddress: string | undefined
  readonly localPort: number | undefined
  readonly remoteAddress: string | undefined
  readonly remotePort: number | undefined
  setTimeout(millis: number, listener?: () => void): this
  setNoDelay(on?: boolean): this
  setKeepAlive(on?: boolean, delay?: number): this
  ref(): this
  unref(): this
  destroySoon(): void
  /** Closes with a reset. It throws if the stream is not TCP. */
  resetAndDestroy(): this
  /** The local address, or `{}` if it has none. */
  address(): Partial<net.AddressInfo>
}

/** Options of `toDuplex`. */
export interface DuplexOptions {
  /** With `false`, the peer's end also ends the writing side, as is Node's default. Default true. */
  readonly allowHalfOpen?: boolean | undefined
}

/** The two halves of a Web stream of bytes. */
export interface WebStreams<In = Uint8Array> {
  readonly readable: ReadableStream<Uint8Array>
  readonly writable: WritableStream<In>
}

/**
 * The stream as a Duplex, which becomes its only reader. `end` half-closes it. Destroying the Duplex closes it, as the
 * end of the scope does. A scope that ends in success first gives what was written 5 seconds to leave.
 *
 * @example
 * const lines = readline.createInterface({ input: yield* NodeDuplex.toDuplex(socket) })
 */
export const toDuplex: {
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- `Effect.forEach` needs one that takes no options.
  (stream: ByteStream.ByteStream, options: DuplexOptions): Effect.Effect<Socket, ConvertError, Scope.Scope>
  (stream: ByteStream.ByteStream): Effect.Effect<Socket, ConvertError, Scope.Scope>
} = (stream: ByteStream.ByteStream, options?: DuplexOptions): Effect.Effect<Socket, ConvertError, Scope.Scope> =>
  Effect.flatMap(
    Args.check("toDuplex", () => {
      checkStream(stream)
      // `Effect.forEach(streams, toDuplex)` passes an index here.
      return Args.boolean("allowHalfOpen", options?.allowHalfOpen ?? true)
    }),
    (allowHalfOpen) => carry(stream, allowHalfOpen)
  )

const layered = (
  span: string,
  options: ByteStream.Options,
  make: () => Duplex
): Effect.Effect<ByteStream.ByteStream, ConvertError, Loop | Scope.Scope> =>
  adoptStream(span, options, () =>
    Args.check("open", () => {
      const duplex = make()
      return { driver: new DuplexDriver(duplex, duplex.constructor.name), facts: {} }
    })
  )

/**
 * A Duplex as a `ByteStream`, which destroys it on closing. `flush` waits for the callbacks of its writes. An error
 * with no code of libuv's becomes `EIO`, with its message as the detail.
 *
 * @example
 * const gunzip = yield* NodeDuplex.fromDuplex(zlib.createGunzip())
 * yield* Effect.forkChild(socket.pipeTo(gunzip))
 * const first = yield* gunzip.readLine
 */
export const fromDuplex = (
  duplex: Duplex,
  options: ByteStream.Options = {}
): Effect.Effect<ByteStream.ByteStream, ConvertError, Loop | Scope.Scope> =>
  layered("NodeDuplex.fromDuplex", options, () => {
    const isDuplex = typeof duplex?.read === "function" && typeof duplex.write === "function"
    if (isDuplex && !duplex.destroyed && !duplex.readableEncoding) return duplex
    throw new Args.BadArgument("duplex", "a Duplex that is not destroyed and has no encoding", duplex)
  })

/**
 * The stream as Web streams, which reject with its `UvError`s. Closing `writable` half-closes the stream, and aborting
 * it closes the stream. Cancelling `readable` leaves the stream open.
 *
 * @example
 * const { readable } = yield* NodeDuplex.toWeb(child.stdout)
 * const response = new Response(readable)
 */
export const toWeb = (stream: ByteStream.ByteStream): Effect.Effect<WebStreams<ByteStream.Data>, ConvertError> =>
  Effect.flatMap(
    Args.check("toWeb", () => checkStream(stream)),
    () => web.toWeb(stream)
  )

/**
 * Web streams as a `ByteStream`, which locks them. Closing it cancels the one and aborts the other.
 *
 * @example
 * const gzip = yield* NodeDuplex.fromWeb(new CompressionStream("gzip"))
 */
export const fromWeb = (
  streams: { readonly readable: ReadableStream<Uint8Array>; readonly writable: WritableStream<never> },
  options: ByteStream.Options = {}
): Effect.Effect<ByteStream.ByteStream, ConvertError, Loop | Scope.Scope> =>
  layered("NodeDuplex.fromWeb", options, () => {
    const { readable, writable } = Args.record("streams", streams)
    if (
      readable instanceof ReadableStream &&
      writable instanceof WritableStream &&
      !readable.locked &&
      !writable.locked
    ) {
      return Duplex.fromWeb({ readable, writable } as never, { allowHalfOpen: true })
    }
    throw new Args.BadArgument("streams", "a readable and a writable Web stream that are not locked", streams)
  })

/** Where a dialled socket connects to. The host's default is `localhost`. */
export interface Target {
  readonly host?: string | undefined
  readonly port: number | string
  /** Keeps the writing side open after the peer's end. Default false. */
  readonly allowHalfOpen?: boolean | undefined
  /** Calls `setTimeout` before connecting. */
  readonly timeout?: number | undefined
  /** Destroys the socket with an `AbortError`. */
  readonly signal?: AbortSignal | undefined
}

/**
 * A socket that emits `connect`, or `error` with the `UvError`. As Node's does, it ends when its peer has, and can
 * connect again once it has closed.
 */
export interface DialledSocket extends Socket {
  connect(target: Target, listener?: () => void): this
  connect(port: number, host?: string, listener?: () => void): this
}

/** With a target it is `net.connect`, and without one `new net.Socket()`. */
export type Dialer = (target?: Target) => DialledSocket

/** For each `Tcp.connect` of a dialer. Here `noDelay` is true by default. */
export type DialerOptions = Omit<Tcp.ConnectOptions, "host" | "port">

/**
 * A plain function that opens sockets, for a library that dials and redials by itself. The end of the scope destroys
 * them all.
 *
 * @example
 * const dial = yield* NodeDuplex.makeDialer()
 * const client = new pg.Client({ host: "db", stream: () => dial() })
 */
export const makeDialer = (options: DialerOptions = {}): Effect.Effect<Dialer, never, Tcp.Tcp | Scope.Scope> =>
  dial.makeNetDialer(options)

/**
 * Takes over a TCP `net.Socket`, with the bytes that it holds, and removes its `data` and `readable` listeners. It first
 * waits for the socket to connect and send what was written to it. Interrupting that wait destroys the socket.
 *
 * @example
 * const socket = yield* NodeDuplex.adoptSocket(socketOfAnUpgrade)
 */
export const adoptSocket = (
  socket: net.Socket,
  options: Tcp.SocketOptions = {}
): Effect.Effect<Tcp.Socket, AdoptError, Loop | Scope.Scope> =>
  adopt<"tcp">("NodeDuplex.adoptSocket", options, socketReady(socket, "TCP"), () => ({
    kind: "tcp",
    driver: new TcpConnection(() => takeSocket(socket)).noteAddresses()
  }))

/** `adoptSocket` for a unix socket. Node does not tell its names, so both are `""`. */
export const adoptUnixSocket = (
  socket: net.Socket,
  options: ByteStream.Options = {}
): Effect.Effect<Pipe.Socket, AdoptError, Loop | Scope.Scope> =>
  adopt<"pipe">("NodeDuplex.adoptUnixSocket", options, socketReady(socket, "unix"), () => ({
    kind: "pipe",
    driver: new PipeConnection(() => takeSocket(socket), "", "")
  }))

/**
 * Takes over a TCP `net.Server`, once it listens. One that has a `connection` listener is `EINVAL`. Interrupting the
 * wait closes the server.
 *
 * @example
 * const server = yield* NodeDuplex.adoptServer(net.createServer().listen(0, "127.0.0.1"))
 */
export const adoptServer = (
  server: net.Server,
  options: Tcp.SocketOptions & Servers.Options = {}
): Effect.Effect<Tcp.Server, AdoptError, Loop | Scope.Scope> =>
  adopt<"tcpServer">("NodeDuplex.adoptServer", options, serverReady(server, "TCP"), () => ({
    kind: "tcpServer",
    driver: tcpListenerOf(takeServer(server))
  }))

/** `adoptServer` for a server on a unix socket. Node removes the socket's file at the close. */
export const adoptUnixServer = (
  server: net.Server,
  options: Servers.Options = {}
): Effect.Effect<Pipe.Server, AdoptError, Loop | Scope.Scope> =>
  adopt<"pipeServer">("NodeDuplex.adoptUnixServer", options, serverReady(server, "unix"), () => {
    const path = server.address() as string
    const driver = new ServerListener(takeServer(server), { path }, (make) => new PipeConnection(make, path, ""))
    return { kind: "pipeServer", driver }
  })
