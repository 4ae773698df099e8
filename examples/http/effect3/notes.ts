/** An ordinary `HttpApi`. Nothing here knows of effect-uv. */
import * as HttpApi from "@effect/platform/HttpApi"
import * as HttpApiBuilder from "@effect/platform/HttpApiBuilder"
import * as HttpApiClient from "@effect/platform/HttpApiClient"
import * as HttpApiEndpoint from "@effect/platform/HttpApiEndpoint"
import * as HttpApiGroup from "@effect/platform/HttpApiGroup"
import * as HttpServer from "@effect/platform/HttpServer"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"

/** With an `id`, a note that is sent twice is kept once. */
const Note = Schema.Struct({ id: Schema.optional(Schema.String), text: Schema.String })

const api = HttpApi.make("api").add(
  HttpApiGroup.make("notes")
    .add(HttpApiEndpoint.get("list", "/notes").addSuccess(Schema.Array(Note)))
    .add(HttpApiEndpoint.post("add", "/notes").setPayload(Note))
)

const handlers = HttpApiBuilder.group(api, "notes", (group) => {
  const notes = new Map<unknown, typeof Note.Type>()
  return group
    .handle("list", () => Effect.sync(() => [...notes.values()]))
    .handle("add", ({ payload }) => Effect.sync(() => void notes.set(payload.id ?? payload, payload)))
})

/** It needs only an `HttpServer`. */
export const server = HttpApiBuilder.serve().pipe(
  Layer.provide(Layer.provide(HttpApiBuilder.api(api), handlers)),
  Layer.provide(HttpServer.layerContext)
)

/** It needs only an `HttpClient`. */
export const makeClient = (baseUrl: string) => HttpApiClient.make(api, { baseUrl })
