import type { Address } from "@effect-uv/core/Address"
import * as Udp from "@effect-uv/core/Udp"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { text } from "./assert.ts"

type Open<A> = Effect.Effect<A, Udp.BindError, Udp.Udp | Scope.Scope>

export const bindLocal = (options: Udp.BindOptions = {}): Open<Udp.Socket> =>
  Udp.bind({ host: "127.0.0.1", ...options })

export const udpPair: Open<readonly [Udp.Socket, Udp.Socket]> = Effect.zip(bindLocal(), bindLocal())

/** An address to which nothing is bound. */
export const closedPort: Open<Address> = Effect.scoped(Effect.map(bindLocal(), ({ address }) => address))

/** The text of the next datagram. */
export const next = (
  socket: Pick<Udp.DatagramSocket<unknown, never>, "receive">
): Effect.Effect<string, Udp.ReceiveError> => Effect.map(socket.receive, ({ data }) => text(data))
