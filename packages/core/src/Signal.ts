import * as Context from "effect/Context"
import type { SignalDriver } from "./driver/signal.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"

export class Signal extends Context.Tag("@effect-uv/core/Signal")<Signal, Service<SignalDriver>>() {}

/** The service for a driver. */
export const makeService = (driver: SignalDriver, base: Base): Service<SignalDriver> => ({ ...base, driver })
