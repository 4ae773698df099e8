import type { UdpDriver } from "@effect-uv/core/driver/udp"
import { isNativeAvailable, requireNative } from "../native/load.ts"
import { pipe } from "./pipe.ts"
import { bindNative, udpSocketOn } from "./udp-native.ts"
import { bindPortable, openPortable } from "./udp-portable.ts"
import { bindUnix, unixDatagramOn } from "./udp-unix.ts"

const UNIX = "A unix datagram socket"

export const udp: UdpDriver = {
  bind: (request) => (isNativeAvailable() ? bindNative(request) : bindPortable(request)),
  bindUnix: (request) => requireNative(UNIX) ?? bindUnix(request),
  removeStale: (path, done) => pipe.removeStale(path, done),
  open: (fd) => (isNativeAvailable() ? udpSocketOn(fd) : openPortable(fd)),
  openUnix: (fd) => requireNative(UNIX) ?? unixDatagramOn(fd)
}
