/** Random operations on three datagram sockets, which are closed and bound again as they go. */
import * as Fs from "@effect-uv/core/Fs"
import * as Udp from "@effect-uv/core/Udp"
import type { Uv } from "@effect-uv/core/Uv"
import type { UvError } from "@effect-uv/core/UvError"
import * as Effect from "#effect/Effect"
import type { Scope } from "effect/Scope"
import { attempt, type Script, show } from "./script.ts"

type Open<A> = Effect.Effect<A, UvError, Uv | Scope>

/** Binds the socket of a slot: the first time anywhere, and then at the address that it had. */
type Bind<A> = (slot: number, address: A | undefined) => Open<Udp.DatagramSocket<A, A>>

const SLOTS = [0, 1, 2]

const datagramsOf =
  <A>(setUp: Open<Bind<A>>, large: number): Script =>
  (pick, settle) =>
    Effect.gen(function* () {
      const bind = yield* setUp
      const sockets = yield* Effect.forEach(SLOTS, (slot) => bind(slot, undefined))
      const addresses = sockets.map(({ address }) => address)
      const nameOf = (address: A): number =>
        addresses.findIndex((other) => JSON.stringify(other) === JSON.stringify(address))
      const describe = ({ data, from }: Udp.Datagram<A>): string => `${data.length} of ${data[0]} from ${nameOf(from)}`

      return yield* Effect.forEach(Array.from({ length: pick(4, 8, 16, 24) }), (_, step) => {
        const [slot, other] = [pick(...SLOTS), pick(...SLOTS)]
        const socket = sockets[slot]!
        const to = addresses[other]!
        const data = new Uint8Array(pick(0, 1, 1, 64, 64, 1500, large)).fill(step)
        const calls: Record<string, Open<unknown>> = {
          [`send ${data.length} to ${other}`]: socket.send(data, to),
          [`send ${data.length}`]: socket.send(data),
          [`trySend ${data.length} to ${other}`]: socket.trySend(data, to),
          [`sendBatch to ${other}`]: socket.sendBatch([
            { data, to },
            { data: "!", to }
          ]),
          receive: Effect.map(socket.receive, describe),
          [`connect to ${other}`]: socket.connect(to),
          disconnect: socket.disconnect,
          peer: Effect.map(socket.remoteAddress, nameOf),
          close: socket.close,
          bind: Effect.map(bind(slot, addresses[slot]), (next) => void (sockets[slot] = next))
        }
        const [name, call] = Object.entries(calls)[pick(0, 0, 0, 1, 1, 1, 2, 3, 4, 4, 4, 4, 5, 5, 6, 7, 8, 9)]!
        return Effect.map(attempt(call, settle), (outcome) => `${slot} ${name}: ${show(outcome)}`)
      })
    })

export const datagrams: Readonly<Record<string, Script>> = {
  udp: datagramsOf<Udp.Socket["address"]>(
    // A loopback address of its own, so that no other test has a port while it is free.
    Effect.succeed((_, address) => Udp.bind({ host: "127.0.77.1", port: address?.port ?? 0 })),
    65_508
  ),
  "unix datagrams": datagramsOf<Udp.UnixAddress>(
    Effect.map(Fs.mkdtempScoped("/tmp/effect-uv-"), (folder) => (slot) => Udp.bind({ path: `${folder}/${slot}` })),
    1024 * 1024
  )
}
