/** Three hosts on the simulator. */
import * as Sim from "@effect-uv/test-kit/Sim"
import * as SimCluster from "@effect-uv/test-kit/SimCluster"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import { Items } from "./cart.ts"
import { client, config, runner, RUNNERS } from "./member.ts"
import { tell } from "./story.ts"

export const simulated = Effect.gen(function* () {
  const storage = yield* SimCluster.makeStorage
  const table = new Map<string, ReadonlyArray<string>>()
  const items = Layer.succeed(Items, {
    add: (cart, item) => Effect.sync(() => void table.set(cart, [...(table.get(cart) ?? []), item])),
    of: (cart) => Effect.sync(() => table.get(cart) ?? [])
  })
  const hosts = new Map<string, Sim.Host>()
  for (const host of RUNNERS) {
    const layer = runner(host).pipe(Layer.provide([storage.layer, items]), Layer.provide(config({ host, port: 34431 })))
    hosts.set(host, yield* Sim.host(host, Layer.launch(layer)))
  }
  return yield* Effect.provide(
    tell((name) => hosts.get(name)!.crash),
    client.pipe(Layer.provide(storage.layer), Layer.provide(config()))
  )
})
