/** What the HTTP tests need of @effect/platform, where Effect 4 has another shape. */
import * as P from "@effect/platform"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"

type App = P.HttpApp.Default<unknown, unknown>

/** `mounted` takes each path under `/mounted`, and sees a modified request. */
export const makeRouter = (
  routes: Record<`/${string}`, App>,
  { mounted, uninterruptible = [] }: { readonly mounted?: App; readonly uninterruptible?: ReadonlyArray<string> } = {}
): Effect.Effect<App> => {
  const router = P.HttpRouter.fromIterable(
    Object.entries(routes).map(([path, app]) =>
      P.HttpRouter.makeRoute("*", path as `/${string}`, app, { uninterruptible: uninterruptible.includes(path) })
    )
  )
  return Effect.succeed(mounted ? P.HttpRouter.mountApp(router, "/mounted", mounted) : router)
}

/** Sends back what comes, until the socket closes. */
export const echoOn = (socket: P.Socket.Socket) =>
  Effect.flatMap(socket.writer, (write) => Effect.ignore(socket.run(write)))

export const withMaxBodySize = <A, E, R>(effect: Effect.Effect<A, E, R>, bytes: number): Effect.Effect<A, E, R> =>
  P.HttpIncomingMessage.withMaxBodySize(effect, Option.some(bytes))

/** Whether a client failed to get a response, or to read its body. */
export const kindOf = (error: P.HttpClientError.HttpClientError): string =>
  error._tag === "RequestError" ? error.reason : `${error.reason} of the response`

export const layerFiles = Layer.mergeAll(P.HttpPlatform.layer, P.Etag.layer)

const double = P.HttpApiEndpoint.get("double")`/double/${P.HttpApiSchema.param("n", Schema.NumberFromString)}`
const api = P.HttpApi.make("api").add(P.HttpApiGroup.make("math").add(double.addSuccess(Schema.Number)))
const math = P.HttpApiBuilder.group(api, "math", (_) => _.handle("double", ({ path }) => Effect.succeed(path.n * 2)))

/** An `HttpApi` that doubles a number, and a call through its derived client. */
export const doubling = {
  server: P.HttpApiBuilder.serve().pipe(
    Layer.provide(Layer.provide(P.HttpApiBuilder.api(api), math)),
    Layer.provide(P.HttpServer.layerContext)
  ),
  call: (baseUrl: string, n: number) =>
    Effect.flatMap(P.HttpApiClient.make(api, { baseUrl }), (client) => client.math.double({ path: { n } }))
}
