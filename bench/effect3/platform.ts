/** The contenders that Effect 3's own platform gives. */
import type { HttpServer } from "@effect/platform/HttpServer"
import type { Socket } from "@effect/platform/Socket"
import type * as EffectModule from "effect/Effect"
import type { Layer } from "effect/Layer"
import { type During, type Port, underLoad } from "../support/servers.ts"
import { type Contender, Unavailable } from "../workload.ts"

/** How many times as fast as this platform's sockets ours should be. */
export const TARGETS = { pingPong: 1.8, bulk: 1, connect: 1, udp: 1 }

const server =
  (
    handler: (socket: Socket, Effect: typeof EffectModule) => EffectModule.Effect<unknown, unknown>,
    during: During = underLoad
  ): Contender =>
  async (run) => {
    const Effect = await import("effect/Effect")
    const NodeSocketServer = await import("@effect/platform-node/NodeSocketServer")
    const program = Effect.gen(function* () {
      const server = yield* NodeSocketServer.make({ port: 0, host: "127.0.0.1", noDelay: true, backlog: 4096 })
      yield* Effect.forkScoped(server.run((socket) => Effect.ignore(handler(socket, Effect))))
      yield* Effect.promise(() => during(run, (server.address as Port).port))
    })
    await Effect.runPromise(Effect.scoped(program))
  }

export const echo = (during?: During): Contender =>
  server((socket, Effect) => Effect.scoped(Effect.flatMap(socket.writer, (write) => socket.run(write))), during)

let write: ((chunk: Uint8Array) => EffectModule.Effect<void, unknown>) | undefined

/** Copies what its second connection sends to its first. */
export const proxy: Contender = server((socket, Effect) =>
  write === undefined
    ? Effect.scoped(Effect.flatMap(socket.writer, (writer) => ((write = writer), socket.run(() => {}))))
    : socket.run(write)
)

export const datagrams =
  (_window: number, _isBatch: boolean): Contender =>
  async () => {
    throw new Unavailable("it has no datagrams on Effect 3")
  }

/** Answers `GET /hello` with `body`. */
export const router =
  (body: string, server: () => Promise<Layer<HttpServer, unknown>>): Contender =>
  async (run) => {
    const Effect = await import("effect/Effect")
    const { HttpRouter, HttpServer, HttpServerResponse } = await import("@effect/platform")
    await HttpRouter.empty.pipe(
      HttpRouter.get("/hello", HttpServerResponse.text(body)),
      HttpServer.serveEffect(),
      Effect.zipRight(HttpServer.addressWith((address) => Effect.promise(() => run.load(address)))),
      Effect.scoped,
      Effect.provide(await server()),
      Effect.runPromise
    )
  }

/** Runs `cat` on an input, and gives its exit code and output. */
export const cat = async (): Promise<(input: Uint8Array) => Promise<readonly [number, Buffer, Buffer]>> => {
  const [Command, Executor, FileSystem, Effect, Layer, ManagedRuntime, Stream] = await Promise.all([
    import("@effect/platform/Command"),
    import("@effect/platform-node/NodeCommandExecutor"),
    import("@effect/platform-node/NodeFileSystem"),
    import("effect/Effect"),
    import("effect/Layer"),
    import("effect/ManagedRuntime"),
    import("effect/Stream")
  ])
  const runtime = ManagedRuntime.make(Layer.provide(Executor.layer, FileSystem.layer))
  const gather = <E>(stream: import("effect/Stream").Stream<Uint8Array, E>) =>
    Effect.map(Stream.runCollect(stream), (chunks) => Buffer.concat([...chunks]))
  return (input) =>
    Command.start(Command.stdin(Command.make("cat"), Stream.make(input))).pipe(
      Effect.flatMap((child) =>
        Effect.all([child.exitCode, gather(child.stdout), gather(child.stderr)], { concurrency: "unbounded" })
      ),
      Effect.scoped,
      runtime.runPromise
    )
}
