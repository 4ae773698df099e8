/** A client that retries, against the server on another host, while their connections are reset. */
import * as NodeHttp from "@effect-uv/node/NodeHttp"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as Layer from "effect/Layer"
import * as Random from "effect/Random"
import * as Schedule from "effect/Schedule"
import { makeClient, server } from "#http-example/notes"

const persistently = <A, E>(request: Effect.Effect<A, E>) =>
  Effect.retry(Effect.timeout(request, "5 seconds"), Schedule.spaced("100 millis"))

/** Adds three notes, and dies unless the server then has three. */
export const addThree = (options: { readonly withIds: boolean }) =>
  Effect.gen(function* () {
    yield* Sim.host("web", Layer.launch(Layer.provide(server, NodeHttp.layerServer({ host: "0.0.0.0", port: 80 }))))
    const { notes } = yield* makeClient("http://web")
    yield* Effect.forkChild(Effect.delay(Sim.reset("main", "web"), yield* Random.nextIntBetween(0, 20)))
    for (const text of ["one", "two", "three"]) {
      yield* persistently(notes.add({ payload: options.withIds ? { id: text, text } : { text } }))
    }
    const texts = (yield* persistently(notes.list({}))).map(({ text }) => text)
    if (texts.length !== 3) return yield* Effect.die(new Error(`the server has ${texts.join(", ")}`))
    return texts
  }).pipe(Effect.provide(NodeHttp.layerClient()))
