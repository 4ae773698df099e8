/** A TCP server of each contender, for as long as the load generator runs. */
import * as net from "node:net"
import type * as Tcp from "@effect-uv/core/Tcp"
import type * as EffectModule from "#effect/Effect"
import type { Contender, Run } from "../workload.ts"

type Effects = typeof EffectModule

/** What a load generator is told. */
export interface Port {
  readonly port: number
}

export type During = (run: Run, port: number) => Promise<void>
export const underLoad: During = (run, port) => run.load({ port })

export const nodeServer =
  (onConnection: (socket: net.Socket) => void, during: During = underLoad): Contender =>
  async (run) => {
    const server = net.createServer({ noDelay: true }, (socket) => onConnection(socket.on("error", () => {})))
    await new Promise<void>((resolve) => server.listen({ port: 0, host: "127.0.0.1", backlog: 4096 }, resolve))
    await during(run, (server.address() as net.AddressInfo).port)
  }

export const uvServer =
  (
    handler: (socket: Tcp.Socket, Effect: Effects) => EffectModule.Effect<unknown, unknown, Tcp.Tcp>,
    during: During = underLoad
  ): Contender =>
  async (run) => {
    const Effect = await import("#effect/Effect")
    const { listen } = await import("@effect-uv/core/Tcp")
    const NodeUv = await import("@effect-uv/node/NodeUv")
    const program = Effect.gen(function* () {
      const server = yield* listen({ port: 0, noDelay: true, backlog: 4096 })
      yield* Effect.forkScoped(server.serve((socket) => Effect.ignore(handler(socket, Effect))))
      yield* Effect.promise(() => during(run, server.address.port))
    })
    await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeUv.layer)))
  }
