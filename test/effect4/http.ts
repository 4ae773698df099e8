/** What the HTTP tests need of effect/http, where Effect 3 has another shape. */
import * as ByteSize from "effect/ByteSize"
import * as Effect from "effect/Effect"
import * as H from "effect/http"
import { HttpApi, HttpApiBuilder, HttpApiClient, HttpApiEndpoint, HttpApiGroup } from "effect/http-api"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import type { Socket } from "effect/socket/Socket"

type App = Effect.Effect<H.HttpServerResponse.HttpServerResponse, unknown, H.HttpServerRequest.HttpServerRequest>

/** `mounted` takes each path under `/mounted`, and sees a modified request. */
export const makeRouter = (
  routes: Record<`/${string}`, App>,
  { mounted, uninterruptible = [] }: { readonly mounted?: App; readonly uninterruptible?: ReadonlyArray<string> } = {}
) =>
  Effect.gen(function* () {
    const router = yield* H.HttpRouter.make
    for (const [path, app] of Object.entries(routes)) {
      yield* router.add("*", path as `/${string}`, app, { uninterruptible: uninterruptible.includes(path) })
    }
    if (mounted) yield* router.prefixed("/mounted").add("*", "/*", mounted)
    return router.asHttpEffect()
  })

/** Sends back what comes, until the socket closes. */
export const echoOn = (socket: Socket) =>
  Effect.gen(function* () {
    const [{ pull }, { writeAll }] = [yield* socket.reader, yield* socket.writer]
    return yield* Effect.forever(Effect.flatMap(pull, writeAll))
  }).pipe(Effect.scoped, Effect.ignore)

export const withMaxBodySize = <A, E, R>(effect: Effect.Effect<A, E, R>, bytes: number): Effect.Effect<A, E, R> =>
  Effect.provideService(effect, H.HttpIncomingMessage.MaxBodySize, ByteSize.fromInputUnsafe(bytes))

/** Whether a client failed to get a response, or to read its body. */
export const kindOf = ({ reason, response }: H.HttpClientError.HttpClientError): string =>
  reason._tag.replace(/Error$/, response ? " of the response" : "")

export const layerFiles = Layer.mergeAll(H.HttpPlatform.layer, H.Etag.layer)

const double = HttpApiEndpoint.get("double", "/double/:n", { params: { n: Schema.Finite }, success: Schema.Finite })
const api = HttpApi.make("api").add(HttpApiGroup.make("math").add(double))
const math = HttpApiBuilder.group(api, "math", (_) => _.handle("double", ({ params }) => Effect.succeed(params.n * 2)))

/** An `HttpApi` that doubles a number, and a call through its derived client. */
export const doubling = {
  server: Layer.provide(H.HttpRouter.serve(Layer.provide(HttpApiBuilder.layer(api), math)), H.HttpServer.layerServices),
  call: (baseUrl: string, n: number) =>
    Effect.flatMap(HttpApiClient.make(api, { baseUrl }), (client) => client.math.double({ params: { n } }))
}
