import { Tcp } from "@effect-uv/core"
import { Faults, Sim, type Trace } from "@effect-uv/test-kit"
import * as Effect from "#effect/Effect"

export const MARKUP = `</script><img src=x onerror="document.title='ran'"><!-- \u202e`
export const BINARY = Uint8Array.from({ length: 256 }, (_, i) => i)

const echo = (host: string) =>
  Effect.flatMap(Tcp.listen({ host, port: 7 }), (server) =>
    server.serve((socket) => Effect.ignore(socket.pipeTo(socket)))
  )

/** Three hosts, both families, text and binary payloads, a refusal, a partition that loses a SYN, and a crash. */
export const story: Effect.Effect<Trace.Trace> = Effect.gen(function* () {
  const alpha = yield* Sim.host("alpha", echo("0.0.0.0"))
  const beta = yield* Sim.host("beta", echo("::"))
  yield* Effect.sleep("1 millis")
  const first = yield* Tcp.connect({ host: alpha.address, port: 7 })
  yield* first.write("héllo wörld\n")
  yield* Effect.log(`alpha said ${yield* first.readLine}`)
  yield* first.write(`${MARKUP}\n`)
  yield* Effect.log(yield* first.readLine)
  yield* Effect.ignore(Tcp.connect({ host: alpha.address, port: 8 }))
  yield* Sim.partition("main", "beta")
  yield* Effect.forkChild(Effect.delay(Sim.heal("main", "beta"), "500 millis"))
  const second = yield* Tcp.connect({ host: beta.address6, port: 7 })
  yield* second.write(BINARY)
  yield* second.end
  yield* second.readAll()
  yield* alpha.crash
  yield* Effect.ignore(first.read)
  yield* alpha.restart
  yield* Effect.sleep("1 millis")
}).pipe(
  Effect.scoped,
  (program) => Sim.run(program, { seed: 1, quiet: true }),
  Effect.flatMap(({ exit, trace }) => Effect.as(Effect.orDie(exit), trace))
)

/** Has `data` echoed over a network with delay and loss. */
export const bulk = (data: Uint8Array, family: 4 | 6, seed: number): Effect.Effect<Trace.Trace> =>
  Effect.gen(function* () {
    const server = yield* Sim.host("server", echo("::"))
    yield* Effect.sleep("1 millis")
    const socket = yield* Tcp.connect({ host: family === 4 ? server.address : server.address6, port: 7 })
    yield* Effect.all([Effect.andThen(socket.write(data), socket.end), socket.readAll()], { concurrency: 2 })
  }).pipe(
    Effect.scoped,
    (program) => Sim.run(program, { seed, faults: Faults.lan }),
    Effect.flatMap(({ exit, trace }) => Effect.as(Effect.orDie(exit), trace))
  )

/** Datagrams from "a" to "b", each delivered at once. */
export const datagrams = (payloads: ReadonlyArray<Uint8Array>, from = "10.0.0.1", to = "10.0.0.2"): Trace.Trace => ({
  seed: 0,
  digest: "0000000000000000",
  epoch: 1_700_000_000_000,
  hosts: [
    { name: "a", addresses: [from] },
    { name: "b", addresses: [to] }
  ],
  omitted: 0,
  events: payloads.flatMap((data, i): Array<Trace.Event> => {
    const ends = { from: { host: from, port: 40_000 }, to: { host: to, port: 40_001 } }
    const header = { id: i + 1, protocol: "udp", connection: 0, ...ends, type: "data", offset: 0 } as const
    const packet = { ...header, length: data.length, ...(data.length > 0 && { data }) }
    return [
      { time: 100 * i, host: "a", kind: "send", text: "udp", packet },
      { time: 100 * i + 50, host: "b", kind: "deliver", text: `#${i + 1}`, ref: i + 1 }
    ]
  })
})
