/**
 * Service discovery by multicast. A client asks the group who offers a service, and each provider answers it directly.
 *
 * Datagrams get lost and repeated, so the client asks several times and counts each provider once. Anyone on the network
 * can send anything, so what does not decode is ignored.
 */
import * as Udp from "@effect-uv/core/Udp"
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import * as Schema from "#effect/Schema"
import type * as Scope from "#effect/Scope"
import * as Stream from "#effect/Stream"

/** From the range that is kept for use within one organization. */
const GROUP = { host: "239.255.70.77", port: 7077 }
const QUERIES = 5
const QUERY_INTERVAL = "100 millis"

const Port = Schema.Int.pipe(Schema.check(Schema.isBetween({ minimum: 1, maximum: 65_535 })))
const Query = Schema.fromJsonString(Schema.Struct({ wanted: Schema.String }))
const Offer = Schema.fromJsonString(Schema.Struct({ service: Schema.String, name: Schema.String, port: Port }))
export type Offer = typeof Offer.Type

export interface Provider extends Offer {
  readonly host: string
}

export interface Network {
  /** The address of the interface to use. By default the routing table chooses. */
  readonly interface?: string | undefined
}

const messages = <A>(socket: Udp.Socket, schema: Schema.Codec<A, string>) =>
  Stream.filterMap(socket.stream, ({ data, from }) =>
    Result.map(Schema.decodeUnknownResult(schema)(new TextDecoder().decode(data)), (message) => ({ message, from }))
  )

/** Answers those who look for the service, until the scope closes. Any number of providers can share a host. */
export const advertise = (
  offer: Offer,
  network: Network = {}
): Effect.Effect<void, Udp.BindError | Udp.OptionError, Udp.Udp | Scope.Scope> =>
  Effect.gen(function* () {
    // Bound to the group's address, it hears nothing else that is sent to the port.
    const socket = yield* Udp.bind({ ...GROUP, reuseAddr: true, maxDatagramBytes: 512 })
    yield* socket.joinGroup(GROUP.host, network)
    const answer = Schema.encodeSync(Offer)(offer)
    yield* messages(socket, Query).pipe(
      Stream.filter(({ message }) => message.wanted === offer.service),
      Stream.runForEach(({ from }) => Effect.catch(socket.send(answer, from), Effect.logDebug)),
      Effect.forkScoped
    )
  })

/** The providers that answer within half a second, by name. */
export const discover = (
  service: string,
  network: Network = {}
): Effect.Effect<
  ReadonlyArray<Provider>,
  Udp.BindError | Udp.OptionError | Udp.SendError | Udp.ReceiveError,
  Udp.Udp
> =>
  Effect.gen(function* () {
    const socket = yield* Udp.bind({ host: network.interface, maxDatagramBytes: 512 })
    if (network.interface !== undefined) yield* socket.setMulticastInterface(network.interface)
    const found = new Map<string, Provider>()
    const listen = Stream.runForEach(messages(socket, Offer), ({ from, message }) =>
      Effect.sync(() => message.service === service && found.set(message.name, { ...message, host: from.host }))
    )
    const ask = Effect.andThen(
      socket.send(Schema.encodeSync(Query)({ wanted: service }), GROUP),
      Effect.sleep(QUERY_INTERVAL)
    )
    yield* Effect.raceFirst(listen, Effect.repeat(ask, { times: QUERIES - 1 }))
    return [...found.values()].sort((a, b) => (a.name < b.name ? -1 : 1))
  }).pipe(Effect.scoped)
