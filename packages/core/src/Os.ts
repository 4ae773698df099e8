import * as Context from "effect/Context"
import type { OsDriver } from "./driver/os.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"

export { type SignalName, signalName, signals } from "./internal/signals.ts"

export class Os extends Context.Tag("@effect-uv/core/Os")<Os, Service<OsDriver>>() {}

/** The service for a driver. */
export const makeService = (driver: OsDriver, base: Base): Service<OsDriver> => ({ ...base, driver })
