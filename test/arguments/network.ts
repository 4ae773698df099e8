import { Dns, Framing, Handle, Pipe, Remoting, SocketProtocol, Tcp, Transfer, Udp } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import * as Schema from "#effect/Schema"
import { type Row, rows, scratch, streamOptions, type Task } from "./row.ts"
import { handle, host, id, port, text } from "./slots.ts"

const here = host("127.0.0.1")
const socketOptions = { noDelay: true, keepAlive: "5 seconds" }
const serverOptions = { backlog: 5, maxConnections: 5 }
const pipeOptions = { ipc: false, maxPendingHandles: 5 }
const nameOptions = { mode: 0o600, replaceStale: false, removeOnClose: true }
const datagramOptions = { maxDatagramBytes: 100, maxPendingDatagrams: 5, maxPendingBytes: 1000 }
const lineOptions = { encoding: "utf-8", maxLineBytes: 100, strictEncoding: false, requireNewline: false }

const listening = Tcp.listen({ port: 0 })
const bound = Udp.bind({ host: "127.0.0.1" })

/** A socket whose peer has sent two lines and ended, so that no read waits for long. */
const connected = Effect.gen(function* () {
  const server = yield* listening
  const [socket, peer] = [yield* Tcp.connect(server.address), yield* server.accept]
  yield* Effect.andThen(peer.write("1\n2\n"), peer.end)
  return { socket, peer }
})

const passing = Effect.gen(function* () {
  const [near, far] = yield* Pipe.pair({ ipc: true })
  const server = yield* listening
  yield* far.sendHandle(server, "x")
  return { near, server }
})

/** A descriptor that no handle owns. If the call does not take it, `reopen` does, so that it is closed. */
const detached = (open: Task<Transfer.Handle>, reopen: (fd: number) => Task) =>
  Effect.acquireRelease(Effect.flatMap(open, Transfer.detach), (fd) => Effect.ignore(Effect.scoped(reopen(fd))))
const adopting = <M extends object>(
  label: string,
  module: M,
  name: keyof M & string,
  open: Task<Transfer.Handle>,
  options: object
) => {
  const fixture = detached(open, (fd) => (module[name] as (fd: number) => Task)(fd))
  return rows(label, fixture, () => module, { [name]: (fd: number) => [id(fd), options] })
}

const unixServer = Effect.flatMap(scratch, (at) => Pipe.listen({ path: at("socket") }))
const unixDatagrams = Effect.flatMap(scratch, (at) => Udp.bind({ path: at("socket") }))
const first = <A>([one]: readonly [A, A]): A => one
const same = <A>(made: A): A => made
const sizes = { setSendBufferSize: () => [8192], setReceiveBufferSize: () => [8192] }
const to = ({ address }: Udp.Socket) => ({ host: here, port: port(address.port) })

const formats = Effect.map(connected, ({ socket }) => ({
  delimited: (...args: Parameters<typeof Framing.delimited>) => Framing.write(socket, Framing.delimited(...args), "a"),
  lengthPrefixed: (options: object) => Framing.write(socket, Framing.lengthPrefixed(options), "a"),
  ndjson: (schema: typeof Schema.Number, options: object) => Framing.read(socket, Framing.ndjson(schema, options))
}))
/** Not a plain object, so that it is replaced only as a whole. */
const whole = <A extends object>(value: A): A => Object.create(value) as A
const lines = whole(Framing.delimited("\n"))

export const network: ReadonlyArray<Row> = [
  ...rows("Tcp", listening, () => Tcp, {
    listen: () => [
      {
        host: here,
        port: port(0),
        family: 4,
        ipv6Only: false,
        reusePort: false,
        exclusive: true,
        simultaneousAccepts: true,
        ...socketOptions,
        ...serverOptions,
        ...streamOptions
      }
    ],
    connect: ({ address }) => [
      {
        host: here,
        port: port(address.port),
        family: 4,
        localAddress: here,
        localPort: port(0),
        attemptDelay: 250,
        ...socketOptions,
        ...streamOptions
      }
    ],
    bind: () => [{ host: here, port: port(0), family: 4, ipv6Only: false, reusePort: false }]
  }),
  ...adopting(
    "Tcp",
    Tcp,
    "open",
    Effect.flatMap(listening, ({ address }) => Tcp.connect(address)),
    socketOptions
  ),
  ...adopting("Tcp", Tcp, "openServer", listening, serverOptions),
  ...rows("Tcp.Bound", Effect.all([Tcp.bind(), listening]), ([socket]) => socket, {
    listen: () => [{ ...serverOptions, ...socketOptions }],
    connect: ([, { address }]) => [{ host: here, port: port(address.port), ...socketOptions }]
  }),
  ...rows("Server", listening, same, { drain: () => [{ timeout: 10 }] }),
  ...rows(
    "Server",
    Effect.tap(listening, (server) => server.close),
    same,
    { serve: () => [() => Effect.void, { drainTimeout: 10 }] }
  ),
  ...rows("Tcp.Socket", connected, ({ socket }) => socket, {
    ...sizes,
    setNoDelay: () => [true],
    setKeepAlive: () => ["5 seconds"],
    readExactly: () => [2],
    readLineWith: () => [lineOptions],
    linesWith: () => [lineOptions],
    readFrame: () => [lines],
    readAll: () => [{ maxBytes: 100 }],
    write: () => [["a", new Uint8Array(1)]],
    tryWrite: () => [["a"]],
    pipeTo: ({ socket }) => [handle(socket), { end: true }]
  }),
  ...rows(
    "Tcp.Socket",
    Effect.tap(connected, ({ socket }) => Effect.forkScoped(Effect.delay(socket.close, 30))),
    ({ socket }) => ({
      whenIdle: (duration: number) => Effect.catchTag(socket.whenIdle(duration), "ECANCELED", () => Effect.void)
    }),
    { whenIdle: () => [1] }
  ),

  ...rows("Pipe", Effect.all([scratch, unixServer]), () => Pipe, {
    listen: ([at]) => [{ path: text(at("socket")), ...nameOptions, ...pipeOptions, ...serverOptions }],
    bind: ([at]) => [{ path: text(at("socket")), ...nameOptions }],
    connect: ([, { address }]) => [{ path: text(address.path), ...pipeOptions }]
  }),
  ...rows("Pipe", Effect.void, () => Pipe, {
    pair: () => [{ type: "stream", blocking: [false, false], ...pipeOptions, ...streamOptions }],
    anonymous: () => [{ blocking: false, ...streamOptions }]
  }),
  ...rows("Pipe, of messages", Effect.void, () => Pipe, {
    pair: () => [{ type: text("dgram"), maxDatagramBytes: 100 }]
  }),
  ...adopting("Pipe", Pipe, "open", Effect.map(Pipe.pair(), first), pipeOptions),
  ...adopting("Pipe", Pipe, "openServer", unixServer, serverOptions),
  ...adopting("Pipe", Pipe, "openMessages", Effect.map(Pipe.pair({ type: "dgram" }), first), { maxDatagramBytes: 100 }),
  ...rows("Pipe.Server", unixServer, same, { chmod: () => [{ readable: true, writable: true }] }),
  ...rows("Pipe.Socket", passing, ({ near }) => near, {
    ...sizes,
    setBlocking: () => [false],
    sendHandle: ({ server }) => [handle(server), "x"],
    trySendHandle: ({ server }) => [handle(server), "x"],
    receiveHandleOf: () => ["tcpServer", serverOptions]
  }),
  ...rows("Pipe.MessageSocket", Pipe.pair({ type: "dgram" }), first, {
    ...sizes,
    send: () => [["a"]],
    trySend: () => ["a"]
  }),
  ...rows("Transfer", connected, () => Transfer, { takeUnread: ({ socket }) => [handle(socket)] }),
  ...rows(
    "Transfer",
    Effect.tap(listening, (server) => server.close),
    () => Transfer,
    { detach: (server) => [handle(server)] }
  ),
  ...rows("Handle", listening, () => Handle, { closeOnAbort: (server) => [server, AbortSignal.abort()] }),

  ...rows("Udp", Effect.void, () => Udp, {
    bind: () => [
      {
        host: here,
        port: port(0),
        family: 4,
        reuseAddr: false,
        reusePort: false,
        ipv6Only: false,
        recvErr: false,
        ...datagramOptions
      }
    ]
  }),
  ...rows("Udp, of a path", scratch, () => Udp, {
    bind: (at) => [{ path: text(at("socket")), ...nameOptions, ...datagramOptions }]
  }),
  ...adopting("Udp", Udp, "open", bound, datagramOptions),
  ...adopting("Udp", Udp, "openUnix", unixDatagrams, datagramOptions),
  ...rows(
    "Udp.Socket",
    Effect.tap(bound, (socket) => socket.send("x", socket.address)),
    same,
    {
      ...sizes,
      send: (socket) => ["a", to(socket)],
      trySend: (socket) => ["a", to(socket)],
      sendBatch: (socket) => [[{ data: "a", to: to(socket) }]],
      trySendBatch: (socket) => [[{ data: "a", to: to(socket) }]],
      connect: (socket) => [to(socket)],
      setBroadcast: () => [false],
      setTTL: () => [1],
      setMulticastTTL: () => [1],
      setMulticastLoopback: () => [true],
      setMulticastInterface: () => [here],
      joinGroup: () => [host("239.1.2.3"), { interface: here, source: here }],
      leaveGroup: () => [host("239.1.2.3"), { interface: here }]
    }
  ),
  ...rows(
    "Udp.Socket",
    Effect.tap(bound, (socket) =>
      Effect.all([
        socket.send("x", socket.address),
        Effect.repeat(Effect.delay(socket.receiveQueueCount, 1), { until: (count) => count > 0 })
      ])
    ),
    same,
    { receiveWithin: () => [1000] }
  ),
  ...rows("Udp.UnixSocket", unixDatagrams, same, {
    send: ({ address }) => ["a", { path: text(address.path) }],
    connect: ({ address }) => [{ path: text(address.path) }]
  }),

  ...rows("Dns", Effect.void, () => Dns, {
    lookup: () => [here, { family: 4, hints: ["numericHost"], service: id(80) }]
  }),
  ...rows(
    "Dns",
    Effect.void,
    () => ({ reverse: (address: never) => Effect.provide(Dns.reverse(address), Dns.layerHosts({})) }),
    {
      reverse: () => [{ host: here, port: port(80) }]
    }
  ),

  ...rows("Framing", formats, same, {
    delimited: () => ["\n", { maxBytes: 100 }],
    lengthPrefixed: () => [{ prefix: 2, littleEndian: false, includesPrefix: false, maxBytes: 100 }],
    ndjson: () => [Schema.Number, { maxBytes: 100 }]
  }),
  ...rows("Framing", connected, () => Framing, {
    read: ({ socket }) => [socket, lines],
    stream: ({ socket }) => [socket, lines],
    write: ({ socket }) => [socket, lines, "a"],
    sink: ({ socket }) => [socket, lines]
  }),
  ...rows("Remoting", Effect.map(Pipe.pair(), first), () => Remoting, {
    attach: (socket) => [
      socket,
      {
        objects: {},
        onError: () => Effect.void,
        concurrency: 1,
        maxCalls: 1,
        maxPendingBytes: 100,
        drainTimeout: 1,
        maxDepth: 10,
        maxNulls: 10
      }
    ]
  }),
  ...rows(
    "Remoting",
    Effect.flatMap(Pipe.pair(), ([near, far]) => Effect.as(far.end, near)),
    () => Remoting,
    { serve: (socket) => [socket, { objects: {} }] }
  ),
  ...rows(
    "Remoting.Connection",
    Effect.flatMap(Pipe.pair(), ([near, far]) =>
      Effect.andThen(Remoting.attach(far, { objects: { o: { f: () => 1 } } }), Remoting.attach(near))
    ),
    same,
    { call: () => ["o.f", []] }
  ),
  ...rows("SocketProtocol", connected, () => SocketProtocol, {
    make: ({ socket }) => [socket, { objects: {}, maxDepth: 10 }]
  }),
  ...rows(
    "SocketProtocol",
    Effect.flatMap(connected, ({ socket }) => SocketProtocol.make(socket)),
    same,
    {
      sendMessage: () => ["n"],
      sendRequest: () => [["o", "f"], [1]],
      sendAnswer: () => [1, false],
      processRequest: () => ["tay1:oy1:fhah"],
      processAnswer: () => ["fi1"]
    }
  )
]
