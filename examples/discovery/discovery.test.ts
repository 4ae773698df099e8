import { Udp } from "@effect-uv/core"
import { Faults, Sim } from "@effect-uv/test-kit"
import { expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { advertise, discover } from "./discovery.ts"

const start = (service: string, name: string) =>
  Effect.tap(Sim.host(name, Effect.andThen(advertise({ service, name, port: 9100 }), Effect.never)), Effect.sleep(1))
const printers = Effect.map(discover("printer"), (all) => all.map(({ host, name }) => `${name} ${host}`))

it.live("discovery finds each provider once, although datagrams are lost, repeated and reordered", () => {
  const program = Effect.gen(function* () {
    yield* Effect.all([start("printer", "hall"), start("printer", "office"), start("scanner", "basement")])
    expect(yield* printers).toEqual(["hall 10.0.0.2", "office 10.0.0.3"])
  })
  const faults = Faults.make({ udpLoss: 0.05, udpDuplicate: 0.2, udpReorder: 0.2 })
  return Sim.explore(Effect.scoped(program), { runs: 50, seed: 1, faults })
})

it.effect("discovery ignores junk, and misses a provider that is cut off or down", () =>
  Effect.gen(function* () {
    const [, , lab] = yield* Effect.all([start("printer", "hall"), start("printer", "office"), start("printer", "lab")])
    yield* (yield* Udp.bind()).send("not JSON", { host: "239.255.70.77", port: 7077 })
    yield* Effect.andThen(Sim.partition("main", "office"), lab.crash)
    expect(yield* printers).toEqual(["hall 10.0.0.2"])
  }).pipe(Effect.provide(Sim.layer()))
)
