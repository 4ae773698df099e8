/** platform-node's `HttpClient` over given agents. It hands over a response at once, also while the upload goes on. */
import * as NodeHttpClient from "@effect/platform-node/NodeHttpClient"
import * as Effect from "effect/Effect"
import type { HttpClient } from "effect/http/HttpClient"
import type { Agents } from "../../internal/http/client-request.ts"

/** A response has `upgrade`. */
export const canTakeUpgrade: boolean = true

export const makeClient = <R>(agents: Effect.Effect<Agents, never, R>): Effect.Effect<HttpClient, never, R> =>
  Effect.provideServiceEffect(NodeHttpClient.makeNodeHttp, NodeHttpClient.HttpAgent, agents)
