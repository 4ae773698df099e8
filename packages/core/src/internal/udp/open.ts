/** The ways to open a datagram socket: check the arguments, resolve the name, ask the driver. */
import * as Effect from "#effect/Effect"
import * as Fibers from "#major/fibers"
import { isFailure } from "../../driver/failure.ts"
import type * as Udp from "../../Udp.ts"
import type { Opening } from "../acquire.ts"
import * as Args from "../arguments.ts"
import { isAbstract, socketPath } from "../pipe/options.ts"
import { resolve, resolverOf } from "../resolve.ts"
import { takeOver } from "../socket.ts"
import * as calls from "./calls.ts"
import { UdpSocket } from "./inet.ts"
import { datagramSettings } from "./options.ts"
import { UnixDatagramSocket } from "./unix.ts"

export const bind = (
  service: Udp.Service,
  { fiber, origin, restore }: Opening,
  options: Udp.BindOptions
): Effect.Effect<UdpSocket, Udp.BindError> =>
  Effect.gen(function* () {
    const { family, host, port, settings, ...flags } = yield* calls.bind.check(() => ({
      settings: datagramSettings(options, "udp"),
      port: Args.port("port", options.port ?? 0),
      host: Args.host("host", options.host ?? (options.family === 6 ? "::" : "0.0.0.0")),
      family: Args.family("family", options.family),
      reuseAddr: Args.boolean("reuseAddr", options.reuseAddr ?? false),
      reusePort: Args.boolean("reusePort", options.reusePort ?? false),
      ipv6Only: Args.boolean("ipv6Only", options.ipv6Only ?? false),
      recvErr: Args.boolean("recvErr", options.recvErr ?? false)
    }))
    const found = yield* restore(resolve(resolverOf(Fibers.contextOf(fiber), service), host, family))
    const address = { host: found[0]!.host, port, family: found[0]!.family }
    if (flags.ipv6Only && address.family === 4) {
      return yield* calls.bind.fail("EINVAL", address, "ipv6Only needs an IPv6 host")
    }
    const driver = yield* calls.bind.from(service.driver.bind({ ...flags, address }), address)
    return new UdpSocket(origin, driver, settings, service.dns)
  })

export const bindUnix = (
  { driver }: Udp.Service,
  { origin }: Opening,
  options: Udp.UnixBindOptions
): Effect.Effect<UnixDatagramSocket, Udp.BindError> =>
  Effect.gen(function* () {
    const { removeOnClose, replaceStale, settings, ...request } = yield* calls.bind.check(() => {
      const { host, port } = options as { readonly host?: unknown; readonly port?: unknown }
      if ((host ?? port) !== undefined) throw new Args.BadArgument("path", "given with no host or port", options.path)
      const path = options.path === "" ? "" : socketPath(options.path)
      if (options.mode !== undefined && (path === "" || isAbstract(path))) {
        throw new Args.BadArgument("mode", "left out, since an abstract name has no file", options.mode)
      }
      return {
        path,
        mode: options.mode === undefined ? undefined : Args.integer("mode", options.mode, 0, 0o777),
        replaceStale: Args.boolean("replaceStale", options.replaceStale ?? false),
        removeOnClose: Args.boolean("removeOnClose", options.removeOnClose ?? true),
        settings: datagramSettings(options, "unix")
      }
    })
    let result = driver.bindUnix(request)
    if (replaceStale && isFailure(result) && result.code === "EADDRINUSE") {
      const isRemoved = yield* calls.bind.async<boolean>((done) => driver.removeStale(request.path, done), request)
      if (isRemoved) result = driver.bindUnix(request)
    }
    const { driver: socket, file } = yield* calls.bind.from(result, request)
    return new UnixDatagramSocket(origin, socket, settings, file && { file, removeOnClose })
  })

export const open = (
  service: Udp.Service,
  { origin }: Opening,
  fd: number,
  options: Udp.SocketOptions
): Effect.Effect<UdpSocket, Udp.OpenError> =>
  Effect.gen(function* () {
    const settings = yield* calls.open.check(() => datagramSettings(options, "udp"))
    const driver = yield* takeOver(calls.open, origin, fd, () => service.driver.open(fd))
    return new UdpSocket(origin, driver, settings, service.dns)
  })

export const openUnix = (
  service: Udp.Service,
  { origin }: Opening,
  fd: number,
  options: Udp.SocketOptions
): Effect.Effect<UnixDatagramSocket, Udp.OpenError> =>
  Effect.gen(function* () {
    const settings = yield* calls.open.check(() => datagramSettings(options, "unix"))
    const driver = yield* takeOver(calls.open, origin, fd, () => service.driver.openUnix(fd))
    return new UnixDatagramSocket(origin, driver, settings)
  })
