/** Every kind of byte stream, as a pair: what is written to the first end is read from the second. */
import { join } from "node:path"
import { type ByteStream, Pipe, Process, Tcp } from "@effect-uv/core"
import { NodeDuplex, NodeTls } from "@effect-uv/node"
import * as Effect from "#effect/Effect"
import { ca, identity } from "../../packages/node/test/ecosystem/certificates.ts"
import { type Task, together } from "./run.ts"

export type Ends = readonly [ByteStream.ByteStream, ByteStream.ByteStream]

let names = 0
/** A path in `directory` that no other call gives. */
export const fresh = (directory: string): string => join(directory, String(names++))

export const tcpPair = Effect.gen(function* () {
  const server = yield* Tcp.listen({ port: 0 })
  return [yield* Tcp.connect(server.address), yield* server.accept] as const
})

export const secure = ([near, far]: Ends): Task<Ends> =>
  Effect.flatMap(NodeTls.makeServer(identity("server")), (server) =>
    together([NodeTls.connect(near, { serverName: "localhost", ca }), server.accept(far)])
  )

export const streams = {
  TCP: () => tcpPair,
  "unix socket": (directory) =>
    Effect.gen(function* () {
      const server = yield* Pipe.listen({ path: fresh(directory) })
      return [yield* Pipe.connect(server.address), yield* server.accept] as const
    }),
  "socket pair": () => Pipe.pair(),
  "socket pair with ipc": () => Pipe.pair({ ipc: true }),
  "anonymous pipe": () => Effect.map(Pipe.anonymous(), ([reader, writer]) => [writer, reader] as const),
  "child's stdio": () => Effect.map(Process.spawn("cat"), ({ stdin, stdout }) => [stdin, stdout] as const),
  TLS: () => Effect.flatMap(tcpPair, secure),
  Duplex: () =>
    Effect.flatMap(tcpPair, (ends) =>
      Effect.forEach(ends, (end) => Effect.flatMap(NodeDuplex.toDuplex(end), NodeDuplex.fromDuplex))
    ) as Task as Task<Ends>
} satisfies Record<string, (directory: string) => Task<Ends>>
