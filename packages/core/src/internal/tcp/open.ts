/** The ways to open a TCP handle: check the arguments, resolve the name, ask the driver. */
import * as Effect from "effect/Effect"
import { type Address, type Family, isIP } from "../../Address.ts"
import type { TcpListenerDriver } from "../../driver/tcp.ts"
import type * as Tcp from "../../Tcp.ts"
import type { Opening } from "../acquire.ts"
import * as Args from "../arguments.ts"
import { timersOf } from "../clock.ts"
import { isOwned } from "../handle.ts"
import { resolve, resolverOf } from "../resolve.ts"
import { serverSettings } from "../server.ts"
import { streamSettings } from "../stream/options.ts"
import * as calls from "./calls.ts"
import { race } from "./race.ts"
import { TcpServer } from "./server.ts"
import { TcpSocket, tuning } from "./socket.ts"

const ATTEMPT_DELAY = 250

const describe = ({ annotate }: Opening, host: string, port: number): void => {
  annotate("network.transport", "tcp")
  annotate("server.address", host)
  annotate("server.port", port)
}

export const listen = (
  service: Tcp.Service,
  opening: Opening,
  options: Tcp.ListenOptions
): Effect.Effect<TcpServer, Tcp.ListenError> =>
  Effect.gen(function* () {
    const { family, host, port, settings, socketTuning, ...flags } = yield* calls.listen.check(() => ({
      port: Args.port("port", Args.record("options", options).port),
      host: Args.host("host", options.host ?? (options.family === 6 ? "::1" : "127.0.0.1")),
      family: Args.family("family", options.family),
      ipv6Only: Args.boolean("ipv6Only", options.ipv6Only ?? false),
      reusePort: Args.boolean("reusePort", options.reusePort ?? false),
      exclusive: Args.boolean("exclusive", options.exclusive ?? true),
      settings: serverSettings(options),
      socketTuning: tuning(options)
    }))
    describe(opening, host, port)
    const found = yield* opening.restore(resolve(resolverOf(opening.fiber.currentContext, service), host, family))
    const address = { ...found[0]!, port }
    if (flags.ipv6Only && address.family === 4) {
      return yield* calls.listen.fail("EINVAL", address, "ipv6Only needs an IPv6 host")
    }
    const request = { ...flags, address, backlog: settings.kernelBacklog }
    const driver = yield* calls.listen.async<TcpListenerDriver>((done) => service.driver.listen(request, done), address)
    return new TcpServer(opening.origin, driver, settings, socketTuning)
  })

export const connect = (
  service: Tcp.Service,
  opening: Opening,
  options: Tcp.ConnectOptions
): Effect.Effect<TcpSocket, Tcp.ConnectError> =>
  Effect.gen(function* () {
    const checked = yield* calls.connect.check(() => {
      const port = Args.port("port", Args.record("options", options).port, 1)
      const local = options.localAddress === undefined ? undefined : Args.ip("localAddress", options.localAddress)
      const family: 0 | Family = Args.family("family", options.family) || (local?.family ?? 0)
      if (local !== undefined && local.family !== family) {
        throw new Args.BadArgument("localAddress", `an IPv${family} address, as family says`, local.host)
      }
      return {
        port,
        family,
        localHost: local?.host,
        host: Args.host("host", options.host ?? "localhost"),
        localPort: Args.port("localPort", options.localPort ?? 0),
        attemptDelay: Args.millis("attemptDelay", options.attemptDelay ?? ATTEMPT_DELAY),
        observe: Args.callback("onEvent", options.onEvent ?? (() => Effect.void)),
        settings: streamSettings(options),
        socketTuning: tuning(options)
      }
    })
    const { attemptDelay, family, host, localHost, localPort, observe, port } = checked
    const { fiber, origin, restore } = opening
    describe(opening, host, port)

    const found = yield* restore(resolve(resolverOf(fiber.currentContext, service), host, family))
    if (options.onEvent !== undefined && isIP(host) === 0) {
      yield* restore(observe({ _tag: "Lookup", host, addresses: found }))
    }
    const localFor = ({ family }: Address): Address | undefined =>
      localHost === undefined && localPort === 0
        ? undefined
        : { host: localHost ?? (family === 4 ? "0.0.0.0" : "::"), port: localPort, family }
    const addresses = found.map(({ family, host }) => ({ host, port, family }))
    const timers = timersOf(fiber, origin.loop)
    const driver = yield* race({ driver: service.driver, timers, addresses, localFor, attemptDelay, observe }, restore)
    return new TcpSocket(origin, driver, checked.settings, checked.socketTuning)
  })

export const open = (
  service: Tcp.Service,
  { origin }: Opening,
  fd: number,
  options: Tcp.SocketOptions
): Effect.Effect<TcpSocket, Tcp.OpenError> =>
  Effect.gen(function* () {
    const { settings, socketTuning } = yield* calls.open.check(() => {
      Args.integer("fd", fd, 0)
      return { settings: streamSettings(Args.record("options", options)), socketTuning: tuning(options) }
    })
    if (isOwned(origin.loop, fd)) return yield* calls.open.fail("EEXIST", undefined, `another handle owns fd ${fd}`)
    return new TcpSocket(origin, yield* calls.open.from(service.driver.open(fd)), settings, socketTuning)
  })
