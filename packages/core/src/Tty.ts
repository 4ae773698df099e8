import * as Context from "effect/Context"
import type { TtyDriver } from "./driver/tty.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"

export class Tty extends Context.Tag("@effect-uv/core/Tty")<Tty, Service<TtyDriver>>() {}

/** The service for a driver. */
export const makeService = (driver: TtyDriver, base: Base): Service<TtyDriver> => ({ ...base, driver })
