/** The contenders that Effect 4's own platform gives. */
import type * as EffectModule from "effect/Effect"
import type { HttpServer } from "effect/http/HttpServer"
import type { Layer } from "effect/Layer"
import type { Scope } from "effect/Scope"
import type { Socket } from "effect/socket/Socket"
import { check, COUNT, HOST, PAYLOADS } from "../support/datagrams.ts"
import { type During, type Port, underLoad } from "../support/servers.ts"
import type { Contender } from "../workload.ts"

type Effects = typeof EffectModule

/** How many times as fast as this platform's sockets ours should be. */
export const TARGETS = { pingPong: 1.3, bulk: 1.3, connect: 1.3, udp: 1.3 }

const server =
  (
    handler: (socket: Socket, Effect: Effects) => EffectModule.Effect<unknown, unknown, Scope>,
    during: During = underLoad
  ): Contender =>
  async (run) => {
    const Effect = await import("effect/Effect")
    const NodeSocketServer = await import("@effect/platform-node/NodeSocketServer")
    const program = Effect.gen(function* () {
      const server = yield* NodeSocketServer.make({ port: 0, host: HOST, noDelay: true, backlog: 4096 })
      yield* Effect.forkScoped(server.run((socket) => Effect.ignore(Effect.scoped(handler(socket, Effect)))))
      yield* Effect.promise(() => during(run, (server.address as Port).port))
    })
    await Effect.runPromise(Effect.scoped(program))
  }

const copy = (from: Socket, to: Socket, Effect: Effects): EffectModule.Effect<never, unknown, Scope> =>
  Effect.gen(function* () {
    const { pull } = yield* from.reader
    const writer = yield* to.writer
    while (true) {
      const chunks = yield* pull
      yield* chunks.length === 1 ? writer.write(chunks[0]) : writer.writeAll(chunks)
    }
  })

export const echo = (during?: During): Contender => server((socket, Effect) => copy(socket, socket, Effect), during)

let first: Socket | undefined

/** Copies what its second connection sends to its first. */
export const proxy: Contender = server((socket, Effect) =>
  first === undefined ? Effect.flatMap((first = socket).reader, ({ pull }) => pull) : copy(socket, first, Effect)
)

/** Its `pull` always gives all that has arrived, so only the sending differs. */
export const datagrams =
  (window: number, isBatch: boolean): Contender =>
  async (run) => {
    const Effect = await import("effect/Effect")
    const NodeDatagramSocket = await import("@effect/platform-node/NodeDatagramSocket")
    const program = Effect.gen(function* () {
      const bind = { address: HOST }
      const { address, pull } = yield* (yield* NodeDatagramSocket.make({ bind })).reader
      const sender = yield* NodeDatagramSocket.make({ bind, peer: { address: HOST, port: address.port } })
      yield* sender.reader
      const writer = yield* sender.writer
      const [head, ...rest] = PAYLOADS.slice(0, window).map((payload) => ({ payload }))
      const batch = [head!, ...rest] as const
      const all = Effect.gen(function* () {
        for (let sent = 0; sent < COUNT; sent += window) {
          if (isBatch) yield* writer.writeAll(batch)
          else for (const datagram of batch) yield* writer.write(datagram)
          for (let i = 0; i < window;) for (const { payload } of yield* pull) check(payload, i++)
        }
        return COUNT
      })
      yield* Effect.promise(() => run.repeat(() => Effect.runPromise(Effect.scoped(all))))
    })
    await Effect.runPromise(Effect.scoped(program))
  }

/** Answers `GET /hello` with `body`. */
export const router =
  (body: string, server: () => Promise<Layer<HttpServer, unknown>>): Contender =>
  async (run) => {
    const [Effect, Layer] = await Promise.all([import("effect/Effect"), import("effect/Layer")])
    const { HttpRouter, HttpServer, HttpServerResponse } = await import("effect/http")
    const routes = HttpRouter.add("GET", "/hello", HttpServerResponse.text(body))
    const serving = HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true })
    await HttpServer.HttpServer.use(({ address }) =>
      Effect.promise(() => run.load({ port: (address as Port).port }))
    ).pipe(Effect.provide(Layer.provideMerge(serving, await server())), Effect.runPromise)
  }

/** Runs `cat` on an input, and gives its exit code and output. */
export const cat = async (): Promise<(input: Uint8Array) => Promise<readonly [number, Buffer, Buffer]>> => {
  const [ChildProcess, NodeServices, Effect, ManagedRuntime, Stream] = await Promise.all([
    import("effect/process/ChildProcess"),
    import("@effect/platform-node/NodeServices"),
    import("effect/Effect"),
    import("effect/ManagedRuntime"),
    import("effect/Stream")
  ])
  const runtime = ManagedRuntime.make(NodeServices.layer)
  const gather = <E>(stream: import("effect/Stream").Stream<Uint8Array, E>) =>
    Effect.map(Stream.runCollect(stream), (chunks) => Buffer.concat(chunks))
  return (input) =>
    ChildProcess.make("cat", { stdin: Stream.make(input) }).pipe(
      Effect.flatMap((child) =>
        Effect.all([child.exitCode, gather(child.stdout), gather(child.stderr)], { concurrency: "unbounded" })
      ),
      Effect.scoped,
      runtime.runPromise
    )
}
