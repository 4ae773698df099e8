/**
 * One process sends 64-byte datagrams to itself over loopback, a window at a time, and checks each one. The window fits
 * the kernel's buffer, so nothing is lost and the rate is that of datagrams received.
 */
import * as dgram from "node:dgram"
import { once } from "node:events"
import type * as Udp from "@effect-uv/core/Udp"
import type * as EffectModule from "#effect/Effect"
import * as platform from "#platform"
import { check, COUNT, HOST, PAYLOADS } from "../support/datagrams.ts"
import type { Contender, Workload } from "../workload.ts"

const nodeDgram =
  (window: number): Contender =>
  async (run) => {
    const [sender, receiver] = [dgram.createSocket("udp4"), dgram.createSocket("udp4")]
    for (const socket of [sender, receiver]) await once(socket.bind(0, HOST), "listening")
    const { port } = receiver.address()
    const send = (): void => {
      for (let i = 0; i < window; i++) sender.send(PAYLOADS[i]!, port, HOST)
    }
    let received = 0
    let finish = (_count: number): void => {}
    receiver.on("message", (data) => {
      check(data, received++ % window)
      if (received === COUNT) finish(COUNT)
      else if (received % window === 0) send()
    })
    await run.repeat(
      () =>
        new Promise((resolve) => {
          received = 0
          finish = resolve
          send()
        })
    )
  }

type Exchange = (
  sender: Udp.Socket,
  receiver: Udp.Socket,
  Effect: typeof EffectModule
) => EffectModule.Effect<void, unknown>

const uv =
  (exchange: Exchange, isNative: boolean): Contender =>
  async (run) => {
    if (!isNative) process.env["EFFECT_UV_NATIVE"] = "0"
    const Effect = await import("#effect/Effect")
    const { bind } = await import("@effect-uv/core/Udp")
    const NodeUdp = await import("@effect-uv/node/NodeUdp")
    const program = Effect.gen(function* () {
      const all = Effect.as(exchange(yield* bind({ host: HOST }), yield* bind({ host: HOST }), Effect), COUNT)
      yield* Effect.promise(() => run.repeat(() => Effect.runPromise(all)))
    })
    await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeUdp.layer)))
  }

const batches: Exchange = (sender, receiver, Effect) =>
  Effect.gen(function* () {
    const batch = PAYLOADS.map((data) => ({ data, to: receiver.address }))
    for (let sent = 0; sent < COUNT; sent += batch.length) {
      yield* sender.sendBatch(batch)
      for (let i = 0; i < batch.length;) for (const { data } of yield* receiver.receiveBatch) check(data, i++)
    }
  })

const singles =
  (window: number): Exchange =>
  (sender, receiver, Effect) =>
    Effect.gen(function* () {
      for (let sent = 0; sent < COUNT; sent += window) {
        for (let i = 0; i < window; i++) yield* sender.send(PAYLOADS[i]!, receiver.address)
        for (let i = 0; i < window; i++) check((yield* receiver.receive).data, i)
      }
    })

const workload = (id: string, how: string, exchange: Exchange, window: number, atLeast: number): Workload => ({
  id,
  title: `UDP 64 B, ${how}`,
  unit: "datagrams",
  contenders: {
    "effect-uv": uv(exchange, true),
    "effect-uv, no native path": uv(exchange, false),
    "node:dgram": nodeDgram(window),
    "@effect/platform-node": platform.datagrams(window, exchange === batches)
  },
  targets: [
    { against: "node:dgram", atLeast },
    { against: "@effect/platform-node", atLeast: platform.TARGETS.udp }
  ]
})

export const workloads: ReadonlyArray<Workload> = [
  workload("udp-batch", "sendBatch and receiveBatch, 64 in flight", batches, 64, 2),
  workload("udp-single", "send and receive, 64 in flight", singles(64), 64, 0.8),
  workload("udp-lockstep", "send and receive, 1 in flight", singles(1), 1, 0.8)
]
