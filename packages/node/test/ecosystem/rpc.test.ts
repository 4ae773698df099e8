import { serialization as binary } from "@effect-uv/core/major/cluster"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import * as Tcp from "@effect-uv/core/Tcp"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Latch from "#effect/Latch"
import * as Layer from "#effect/Layer"
import * as Rpc from "#effect/rpc/Rpc"
import * as RpcClient from "#effect/rpc/RpcClient"
import * as RpcGroup from "#effect/rpc/RpcGroup"
import * as RpcSerialization from "#effect/rpc/RpcSerialization"
import * as RpcServer from "#effect/rpc/RpcServer"
import * as Schema from "#effect/Schema"
import { Socket } from "#effect/socket/Socket"
import { SocketServer } from "#effect/socket/SocketServer"
import * as Stream from "#effect/Stream"
import * as Schedule from "effect/Schedule"
import { describe, expect, it } from "vitest"
import { expectOneDigestPerSeed, onBoth, simulated } from "./support.ts"

const Api = RpcGroup.make(
  Rpc.make("Halve", { payload: { n: Schema.Number }, success: Schema.Number, error: Schema.String }),
  Rpc.make("Count", { payload: { to: Schema.Number }, success: Schema.Number, stream: true }),
  Rpc.make("Echo", { payload: { text: Schema.String }, success: Schema.String }),
  Rpc.make("Hang"),
  Rpc.make("Until", { payload: { hang: Schema.Literals(["started", "stopped"]) } })
)
const handlers = Api.toLayer(
  Effect.map(Effect.all({ started: Latch.make(), stopped: Latch.make() }), (latches) => ({
    Halve: ({ n }) => (n % 2 === 0 ? Effect.succeed(n / 2) : Effect.fail("odd")),
    Count: ({ to }) => Stream.iterate(1, (n) => n + 1).pipe(Stream.takeWhile((n) => n <= to)),
    Echo: ({ text }) => Effect.succeed(text),
    Hang: () => Effect.onInterrupt(Effect.andThen(latches.started.open, Effect.never), () => latches.stopped.open),
    Until: ({ hang }) => latches[hang].await
  }))
)

const server = (options, serialization = RpcSerialization.layerNdjson) =>
  RpcServer.layer(Api).pipe(
    Layer.provide([handlers, RpcServer.layerProtocolSocketServer]),
    Layer.provideMerge(UvPlatform.layerSocketServer(options)),
    Layer.provide(serialization)
  )
const portOf = (layer) => Effect.map(Layer.build(layer), (built) => Context.get(built, SocketServer).address.port)

const clientOver = (socket, serialization = RpcSerialization.layerNdjson) =>
  Layer.build(Layer.provide(RpcClient.layerProtocolSocket(), [socket, serialization])).pipe(
    Effect.flatMap((protocol) => Effect.provide(RpcClient.make(Api), protocol))
  )
const connect = (options, serialization?) => clientOver(UvPlatform.layerSocket(options), serialization)
const collect = (stream) => Effect.map(Stream.runCollect(stream), (chunk) => [...chunk])

/** A stream in progress fails at the cut, and the same client works again after the healing. */
const throughPartition = (client, cut, heal) =>
  Effect.gen(function* () {
    const flowing = yield* Latch.make()
    const endless = client.Count({ to: 1e9 }).pipe(
      Stream.runForEach(() => Effect.andThen(flowing.open, Effect.sleep(1))),
      Effect.flip
    )
    const broken = yield* Effect.forkChild(endless)
    yield* flowing.await
    yield* cut
    expect((yield* Fiber.join(broken))._tag).toBe("RpcClientError")
    yield* heal
    expect(yield* Effect.retry(client.Halve({ n: 8 }), Schedule.spaced(100))).toBe(4)
    expect(yield* collect(client.Count({ to: 3 }))).toEqual([1, 2, 3])
  })

const acrossHosts = Effect.gen(function* () {
  yield* Sim.host("api", Layer.launch(server({ host: "0.0.0.0", port: 4000, noDelay: true })))
  const client = yield* connect({ host: "api", port: 4000, noDelay: true })
  yield* Effect.retry(client.Halve({ n: 2 }), Schedule.spaced(100))
  yield* throughPartition(client, Sim.partition("main", "api"), Sim.heal("main", "api"))
})

describe("rpc", () => {
  for (const [format, serialization] of Object.entries({ ndjson: RpcSerialization.layerNdjson, binary })) {
    onBoth(`calls, typed failures and streams with ${format}`, function* () {
      const port = yield* portOf(server({ port: 0, noDelay: true }, serialization))
      const client = yield* connect({ host: "127.0.0.1", port, noDelay: true }, serialization)
      expect(yield* Effect.forEach([2, 4, 6], (n) => client.Halve({ n }), { concurrency: 3 })).toEqual([1, 2, 3])
      expect(yield* Effect.flip(client.Halve({ n: 3 }))).toBe("odd")
      expect(yield* collect(client.Count({ to: 50 }))).toEqual(Array.from({ length: 50 }, (_, i) => i + 1))
      // Effect 3's ndjson decodes each read alone, and so spoils a character that two reads share.
      const text = (format === "ndjson" && EFFECT_MAJOR === 3 ? "ascii" : "é€😀").repeat(100_000)
      expect((yield* client.Echo({ text })) === text).toBe(true)
    })
  }

  onBoth("interrupting a call interrupts its handler", function* () {
    const client = yield* connect({ host: "127.0.0.1", port: yield* portOf(server({ port: 0 })) })
    const call = yield* Effect.forkChild(client.Hang())
    yield* client.Until({ hang: "started" })
    yield* Fiber.interrupt(call)
    yield* client.Until({ hang: "stopped" })
    expect(yield* collect(Stream.take(client.Count({ to: 1e9 }), 2))).toEqual([1, 2])
  })

  onBoth("a client's reset interrupts its handlers, and no other client's", function* () {
    const address = { host: "127.0.0.1", port: yield* portOf(server({ port: 0 })) }
    const stream = yield* Tcp.connect(address)
    const dial = Effect.flatMap(stream.isClosing, (isClosing) => (isClosing ? Effect.never : Effect.succeed(stream)))
    const doomed = yield* clientOver(Layer.effect(Socket, UvPlatform.makeSocket(dial)))
    const other = yield* connect(address)
    const call = yield* Effect.forkChild(Effect.flip(doomed.Hang()))
    yield* other.Until({ hang: "started" })
    yield* stream.reset
    yield* other.Until({ hang: "stopped" })
    expect((yield* Fiber.join(call))._tag).toBe("RpcClientError")
  })

  onBoth("a client outlives a relay that is cut and comes back", function* () {
    const port = yield* portOf(server({ port: 0, noDelay: true }))
    const front = yield* Tcp.listen({ port: 0, noDelay: true })
    const links = new Set<Tcp.Socket>()
    let isCut = false
    const relay = (near: Tcp.Socket) =>
      Effect.gen(function* () {
        if (isCut) return yield* near.reset
        links.add(near)
        const far = yield* Tcp.connect({ host: "127.0.0.1", port, noDelay: true })
        yield* Effect.all([near.pipeTo(far), far.pipeTo(near)], { concurrency: 2 })
      })
    yield* Effect.forkScoped(front.serve((near) => Effect.ignore(relay(near))))
    const cut = Effect.suspend(() => ((isCut = true), Effect.forEach(links, (link) => link.reset)))
    const heal = Effect.sync(() => (isCut = false))
    yield* throughPartition(yield* connect({ ...front.address, noDelay: true }), cut, heal)
  })

  simulated("a client outlives a silent partition between hosts", function* () {
    yield* acrossHosts
  })

  it("a seed gives one digest, although request and span ids differ", () =>
    expectOneDigestPerSeed(acrossHosts, { faults: Faults.lan }))
})
