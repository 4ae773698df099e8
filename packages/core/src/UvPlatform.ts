/**
 * Effect's platform services (on Effect 3, those of @effect/platform), built on ours. Code that was written against them runs on the machine and on the
 * simulator alike. Their errors are platform's own, with the `UvError` as the `cause`.
 *
 * @example
 * const server = RpcServer.layerProtocolSocketServer.pipe(Layer.provide(UvPlatform.layerSocketServer({ port: 4000 })))
 *
 * @module
 */
import * as Socket from "#effect/socket/Socket"
import * as SocketServer from "#effect/socket/SocketServer"
import type * as Duration from "#effect/Duration"
import type * as Effect from "#effect/Effect"
import * as FileSystem from "#effect/FileSystem"
import * as Layer from "#effect/Layer"
import * as Spawner from "#effect/process/ChildProcessSpawner"
import type * as Scope from "#effect/Scope"
import * as Terminal from "#effect/Terminal"
import * as command from "#major/platform/command"
import * as context from "#major/platform/context"
import * as fileSystem from "#major/platform/file-system"
import * as terminal from "#major/platform/terminal"
import * as socketServer from "#major/platform/socket-server"
import * as socket from "#major/platform/socket"
import type { Address } from "./Address.ts"
import type { ByteStream } from "./ByteStream.ts"
import type { Fs } from "./Fs.ts"
import type { FsEvent } from "./FsEvent.ts"
import type { Os } from "./Os.ts"
import type { Process } from "./Process.ts"
import type { Server } from "./Server.ts"
import * as Tcp from "./Tcp.ts"
import type { Tty } from "./Tty.ts"

export * from "#major/platform/layers"

/** `FileSystem`, in place of `NodeFileSystem.layer`. A `WatchBackend` that is provided to it has the first say. */
export const layerFileSystem: Layer.Layer<FileSystem.FileSystem, never, Fs | FsEvent | Os> = Layer.effect(
  FileSystem.FileSystem,
  fileSystem.make
)

/**
 * `ChildProcessSpawner`, in place of `NodeChildProcessSpawner.layer`; on Effect 3, `CommandExecutor`, in place of
 * `NodeCommandExecutor.layer`. The end of a command's scope ends its whole process group: by default with SIGTERM, and 5
 * seconds later with SIGKILL.
 */
export const layerCommandExecutor: Layer.Layer<Spawner.ChildProcessSpawner, never, Process> = Layer.effect(
  Spawner.ChildProcessSpawner,
  command.make
)

/**
 * `FileSystem` and `ChildProcessSpawner`, which on Effect 3 is `CommandExecutor`.
 *
 * @example
 * program.pipe(Effect.provide(UvPlatform.layer), Effect.provide(NodeUv.layer))
 */
export const layer: Layer.Layer<
  FileSystem.FileSystem | Spawner.ChildProcessSpawner,
  never,
  Fs | FsEvent | Os | Process
> = Layer.merge(layerFileSystem, layerCommandExecutor)

/**
 * `Terminal`, in place of `NodeTerminal.layer`. It holds the standard input only during a `readLine`, or the scope of a
 * `readInput`, which also sets raw mode. The end of the input is a `QuitError`; on Effect 3, a `QuitException`.
 */
export const layerTerminal: Layer.Layer<Terminal.Terminal, never, Tty> = Layer.effect(Terminal.Terminal, terminal.make)

/**
 * `FileSystem`, `ChildProcessSpawner`, `Terminal`, `Path` and `Stdio`, in place of `NodeServices.layer`. On Effect 3 it
 * has `CommandExecutor` and no `Stdio`, in place of `NodeContext.layer`.
 *
 * @example
 * cli.pipe(Effect.provide(UvPlatform.layerContext), Effect.provide(NodeUv.layer), NodeRuntime.runMain)
 */
export const layerContext: Layer.Layer<
  FileSystem.FileSystem | Spawner.ChildProcessSpawner | Terminal.Terminal | context.Others,
  never,
  Fs | FsEvent | Os | Process | Tty
> = Layer.mergeAll(layer, layerTerminal, context.layerOthers)

/** The work that a `Socket` has under way. On Effect 3, each effect that its handler returns has a fiber of its own. */
export interface HandlerOptions {
  /**
   * On Effect 3, reading stops while this many effects have not ended. With 1, they run one after another. Default
   * 1,024. Effect 4 has no handlers: it reads as fast as `pull` is called.
   */
  readonly maxPendingHandlers?: number | undefined
  /**
   * How long those effects may go on after the peer has ended the stream. On Effect 4, how long a reader's closing scope
   * waits for writes that are under way. Default 5 seconds.
   */
  readonly handlerTimeout?: Duration.Input | undefined
}

/** Options of a `Socket` that dials. */
export interface SocketOptions extends HandlerOptions {
  /** After this long, opening fails with the cause `ETIMEDOUT`. The default is no limit. */
  readonly openTimeout?: Duration.Input | undefined
}

/** A listening socket, TCP or unix. */
export type Listener = Server<ByteStream, Address | { readonly path: string }>

/**
 * A `Socket` over any byte stream. Each `reader` (on Effect 3, each `run`) opens one afresh, and closes it with its
 * scope. Writes wait for a connection, and then until the kernel has their bytes.
 *
 * @example
 * const socket = yield* UvPlatform.makeSocket(Pipe.connect({ path: "/run/app.sock" }))
 */
export const makeSocket = <E, R>(
  open: Effect.Effect<ByteStream, E, R>,
  options: SocketOptions = {}
): Effect.Effect<Socket.Socket, Socket.SocketError, Exclude<R, Scope.Scope>> => socket.make(open, options)

/**
 * A `Socket` that connects by TCP for each `reader` or `run`, in place of `NodeSocket.layerNet`.
 *
 * @example
 * RpcClient.layerProtocolSocket().pipe(Layer.provide(UvPlatform.layerSocket({ host: "db", port: 4000 })))
 */
export const layerSocket = (
  options: Tcp.ConnectOptions & SocketOptions
): Layer.Layer<Socket.Socket, Socket.SocketError, Tcp.Tcp> =>
  Layer.effect(Socket.Socket, makeSocket(Tcp.connect(options), options))

/**
 * A `SocketServer` over any listener. Connections wait for `run`, and each is closed when its handler ends. A handler
 * that fails is logged. Interrupting `run` interrupts the handlers.
 *
 * @example
 * const server = yield* UvPlatform.makeSocketServer(Pipe.listen({ path: "/run/app.sock" }))
 */
export const makeSocketServer = <E, R>(
  listen: Effect.Effect<Listener, E, R>,
  options: HandlerOptions = {}
): Effect.Effect<typeof SocketServer.SocketServer.Service, SocketServer.SocketServerError, R> =>
  socketServer.make(listen, options)

/**
 * A `SocketServer` on a TCP port, in place of `NodeSocketServer.layer`. Unlike that, it listens on 127.0.0.1 unless it
 * is given a `host`.
 *
 * @example
 * UvPlatform.layerSocketServer({ host: "0.0.0.0", port: 4000, maxConnections: 1000 })
 */
export const layerSocketServer = (
  options: Tcp.ListenOptions & HandlerOptions
): Layer.Layer<SocketServer.SocketServer, SocketServer.SocketServerError, Tcp.Tcp> =>
  Layer.effect(SocketServer.SocketServer, makeSocketServer(Tcp.listen(options), options))
