/** platform-node's `HttpClient` over given agents. It waits for the upload as well as for the response. */
import * as NodeHttpClient from "@effect/platform-node/NodeHttpClient"
import * as HttpClient from "@effect/platform/HttpClient"
import type { HttpClientError } from "@effect/platform/HttpClientError"
import * as HttpClientResponse from "@effect/platform/HttpClientResponse"
import * as Effect from "effect/Effect"
import { type Agents, answerBefore } from "../../internal/http/client-request.ts"

/** A response has no way to give its connection. */
export const canTakeUpgrade: boolean = false

/** A server that answers and closes cuts an upload short. Its answer says more than the failure to send. */
const answerOrFail = (
  error: HttpClientError
): Effect.Effect<HttpClientResponse.HttpClientResponse, HttpClientError> => {
  const answer = answerBefore(error.cause)
  const status = answer?.statusCode ?? 0
  if (answer === undefined || status < 300 || status > 599) return Effect.fail(error)
  const headers = Object.entries(answer.headersDistinct).flatMap(([name, values]) =>
    values!.map((each): [string, string] => [name, each])
  )
  // With no size, Node 26 gives only the first chunk.
  const body = status === 304 ? null : (answer.read(answer.readableLength) as Uint8Array<ArrayBuffer> | null)
  return Effect.succeed(HttpClientResponse.fromWeb(error.request, new Response(body, { status, headers })))
}

const withTypeId = (agents: Agents): NodeHttpClient.HttpAgent => ({
  [NodeHttpClient.HttpAgentTypeId]: NodeHttpClient.HttpAgentTypeId,
  ...agents
})

export const makeClient = <R>(
  agents: Effect.Effect<Agents, never, R>
): Effect.Effect<HttpClient.HttpClient, never, R> =>
  Effect.map(
    Effect.provideServiceEffect(NodeHttpClient.make, NodeHttpClient.HttpAgent, Effect.map(agents, withTypeId)),
    HttpClient.transformResponse(Effect.catchAll(answerOrFail))
  )
