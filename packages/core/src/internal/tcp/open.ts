/** The ways to open a TCP handle: check the arguments, resolve the name, ask the driver. */
import * as Effect from "#effect/Effect"
import * as Fibers from "#major/fibers"
import { type Address, type Family, isIP } from "../../Address.ts"
import type { AcceptRequest, BindRequest, TcpDriver, TcpListenerDriver } from "../../driver/tcp.ts"
import type * as Tcp from "../../Tcp.ts"
import type { Opening } from "../acquire.ts"
import * as Args from "../arguments.ts"
import { timersOf } from "../clock.ts"
import { resolve, resolverOf } from "../resolve.ts"
import { type ServerSettings, serverSettings } from "../server.ts"
import { takeOver } from "../socket.ts"
import { streamSettings } from "../stream/options.ts"
import * as calls from "./calls.ts"
import { race } from "./race.ts"
import { TcpServer } from "./server.ts"
import { TcpSocket, type Tuning, tuning } from "./socket.ts"

const ATTEMPT_DELAY = 250

const describe = ({ annotate }: Opening, host: string, port: number): void => {
  annotate("network.transport", "tcp")
  annotate("server.address", host)
  annotate("server.port", port)
}

/** Throws a `BadArgument`. */
export const listenSettings = (
  options: Tcp.ServerOptions
): { readonly settings: ServerSettings; readonly socketTuning: Tuning; readonly request: AcceptRequest } => {
  const settings = serverSettings(Args.record("options", options))
  const simultaneousAccepts = Args.boolean("simultaneousAccepts", options.simultaneousAccepts ?? false)
  return { settings, socketTuning: tuning(options), request: { backlog: settings.kernelBacklog, simultaneousAccepts } }
}

/** Checks the options that say where to bind, and resolves the name. */
export const bindRequest = (
  call: typeof calls.bind,
  service: Tcp.Service,
  opening: Opening,
  options: Tcp.BindOptions
): Effect.Effect<BindRequest, Tcp.BindError> =>
  Effect.gen(function* () {
    const { family, host, port, ...flags } = yield* call.check(() => ({
      port: Args.port("port", Args.record("options", options).port ?? 0),
      host: Args.host("host", options.host ?? (options.family === 6 ? "::1" : "127.0.0.1")),
      family: Args.family("family", options.family),
      ipv6Only: Args.boolean("ipv6Only", options.ipv6Only ?? false),
      reusePort: Args.boolean("reusePort", options.reusePort ?? false)
    }))
    describe(opening, host, port)
    const found = yield* opening.restore(resolve(resolverOf(Fibers.contextOf(opening.fiber), service), host, family))
    const address = { ...found[0]!, port }
    if (flags.ipv6Only && address.family === 4)
      return yield* call.fail("EINVAL", address, "ipv6Only needs an IPv6 host")
    return { ...flags, address }
  })

export const listen = (
  service: Tcp.Service,
  opening: Opening,
  options: Tcp.ListenOptions
): Effect.Effect<TcpServer, Tcp.ListenError> =>
  Effect.gen(function* () {
    const { exclusive, request, settings, socketTuning } = yield* calls.listen.check(() => {
      Args.port("port", Args.record("options", options).port)
      return { ...listenSettings(options), exclusive: Args.boolean("exclusive", options.exclusive ?? true) }
    })
    const where = yield* bindRequest(calls.listen, service, opening, options)
    const driver = yield* calls.listen.async<TcpListenerDriver>(
      (done) => service.driver.listen({ ...where, ...request, exclusive }, done),
      where.address
    )
    return new TcpServer(opening.origin, driver, settings, socketTuning)
  })

/** With `dial`, one attempt is made through it, to the name's first address. */
export const connect = (
  service: Tcp.Service,
  opening: Opening,
  options: Tcp.ConnectOptions,
  dial?: TcpDriver["connect"]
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

    const found = yield* restore(resolve(resolverOf(Fibers.contextOf(fiber), service), host, family))
    if (options.onEvent !== undefined && isIP(host) === 0) {
      yield* restore(observe({ _tag: "Lookup", host, addresses: found }))
    }
    const localFor = ({ family }: Address): Address | undefined =>
      localHost === undefined && localPort === 0
        ? undefined
        : { host: localHost ?? (family === 4 ? "0.0.0.0" : "::"), port: localPort, family }
    const addresses = (dial ? found.slice(0, 1) : found).map(({ family, host }) => ({ host, port, family }))
    const timers = timersOf(fiber, origin.loop)
    const dialer = dial ? { connect: dial } : service.driver
    const driver = yield* race({ driver: dialer, timers, addresses, localFor, attemptDelay, observe }, restore)
    return new TcpSocket(origin, driver, checked.settings, checked.socketTuning)
  })

export const open = (
  service: Tcp.Service,
  { origin }: Opening,
  fd: number,
  options: Tcp.SocketOptions
): Effect.Effect<TcpSocket, Tcp.OpenError> =>
  Effect.gen(function* () {
    const settings = yield* calls.open.check(() => streamSettings(Args.record("options", options)))
    const socketTuning = yield* calls.open.check(() => tuning(options))
    const driver = yield* takeOver(calls.open, origin, fd, () => service.driver.open(fd))
    driver.share?.()
    return new TcpSocket(origin, driver, settings, socketTuning)
  })

export const openServer = (
  service: Tcp.Service,
  { origin }: Opening,
  fd: number,
  options: Tcp.ServerOptions
): Effect.Effect<TcpServer, Tcp.OpenError> =>
  Effect.gen(function* () {
    const { request, settings, socketTuning } = yield* calls.open.check(() => listenSettings(options))
    const driver = yield* takeOver(calls.open, origin, fd, () => service.driver.openServer(fd, request))
    return new TcpServer(origin, driver, settings, socketTuning)
  })
