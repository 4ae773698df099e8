/** Effect 4's own sockets. It is installed apart, so Effect 3's types stand in for the few calls that both have. */
import { pathToFileURL } from "node:url"
import type * as Effect3 from "effect/Effect"
import type { Scope } from "effect/Scope"
import { install } from "../../scripts/registry.ts"
import { type Contender, Unavailable } from "../workload.ts"
import type { Port } from "./servers.ts"

type Fx<A> = Effect3.Effect<A, unknown, Scope>

export interface Socket<In = Uint8Array, Out = Uint8Array> {
  readonly reader: Fx<{ readonly pull: Fx<ReadonlyArray<In>>; readonly address: Port }>
  readonly writer: Fx<{ write(chunk: Out): Fx<void>; writeAll(chunks: ReadonlyArray<Out>): Fx<void> }>
}

export interface Effect4 {
  readonly Effect: typeof Effect3
  readonly NodeSocketServer: {
    make(options: object): Fx<{ readonly address: Port; run(handler: (socket: Socket) => Fx<unknown>): Fx<never> }>
  }
  readonly NodeDatagramSocket: { make(options: object): Fx<Socket<{ readonly payload: Uint8Array }, unknown>> }
}

export const load = async (): Promise<Effect4> => {
  if (parseInt(process.versions.node) < 24) throw new Unavailable("needs --node 24")
  const modules = pathToFileURL(install("effect@4.2.1", "@effect/platform-node@4.2.1")).href
  return {
    Effect: await import(`${modules}/effect/dist/Effect.js`),
    NodeSocketServer: await import(`${modules}/@effect/platform-node/dist/NodeSocketServer.js`),
    NodeDatagramSocket: await import(`${modules}/@effect/platform-node/dist/NodeDatagramSocket.js`)
  }
}

export const copy = (from: Socket, to: Socket, Effect: typeof Effect3): Fx<never> =>
  Effect.gen(function* () {
    const { pull } = yield* from.reader
    const writer = yield* to.writer
    while (true) {
      const chunks = yield* pull
      yield* chunks.length === 1 ? writer.write(chunks[0]!) : writer.writeAll(chunks)
    }
  })

export const effect4Server =
  (handler: (socket: Socket, Effect: typeof Effect3) => Fx<unknown>): Contender =>
  async (run) => {
    const { Effect, NodeSocketServer } = await load()
    const program = Effect.gen(function* () {
      const server = yield* NodeSocketServer.make({ port: 0, host: "127.0.0.1", noDelay: true, backlog: 4096 })
      yield* Effect.forkScoped(server.run((socket) => Effect.ignore(Effect.scoped(handler(socket, Effect)))))
      yield* Effect.promise(() => run.load({ port: server.address.port }))
    })
    await Effect.runPromise(Effect.scoped(program))
  }
