import type * as Tcp from "@effect-uv/core/Tcp"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type { Endpoint } from "./client.ts"
import * as Node from "./node.ts"

export interface Cluster {
  readonly primary: Endpoint
  readonly replicas: ReadonlyArray<Endpoint>
}

/** A primary on `port` and two replicas on free ports, all on loopback, until the scope closes. */
export const startLocally = (port: number): Effect.Effect<Cluster, Tcp.ListenError, Tcp.Tcp | Scope.Scope> =>
  Effect.gen(function* () {
    const replicas = yield* Effect.replicateEffect(Node.start({ host: "127.0.0.1", port: 0 }), 2)
    return { primary: yield* Node.start({ host: "127.0.0.1", port, replicas }), replicas }
  })
