/** An ordinary `HttpApi`. Nothing here knows of effect-uv. */
import * as Effect from "effect/Effect"
import * as HttpApi from "effect/http-api/HttpApi"
import * as HttpApiBuilder from "effect/http-api/HttpApiBuilder"
import * as HttpApiClient from "effect/http-api/HttpApiClient"
import * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import * as HttpRouter from "effect/http/HttpRouter"
import * as HttpServer from "effect/http/HttpServer"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"

/** With an `id`, a note that is sent twice is kept once. */
const Note = Schema.Struct({ id: Schema.optional(Schema.String), text: Schema.String })

const api = HttpApi.make("api").add(
  HttpApiGroup.make("notes")
    .add(HttpApiEndpoint.get("list", "/notes", { success: Schema.Array(Note) }))
    .add(HttpApiEndpoint.post("add", "/notes", { payload: Note }))
)

const handlers = HttpApiBuilder.group(api, "notes", (group) => {
  const notes = new Map<unknown, typeof Note.Type>()
  return group
    .handle("list", () => Effect.sync(() => [...notes.values()]))
    .handle("add", ({ payload }) => Effect.sync(() => void notes.set(payload.id ?? payload, payload)))
})

const routes = Layer.provide(HttpApiBuilder.layer(api), handlers)

/** It needs only an `HttpServer`. */
export const server = HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
  Layer.provide(HttpServer.layerServices)
)

/** It needs only an `HttpClient`. */
export const makeClient = (baseUrl: string) => HttpApiClient.make(api, { baseUrl })
