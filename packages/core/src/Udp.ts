import * as Context from "effect/Context"
import type { UdpDriver } from "./driver/udp.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"

export class Udp extends Context.Tag("@effect-uv/core/Udp")<Udp, Service<UdpDriver>>() {}

/** The service for a driver. */
export const makeService = (driver: UdpDriver, base: Base): Service<UdpDriver> => ({ ...base, driver })
