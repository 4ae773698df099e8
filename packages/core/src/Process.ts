import * as Context from "effect/Context"
import type { ProcessDriver } from "./driver/process.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"

export class Process extends Context.Tag("@effect-uv/core/Process")<Process, Service<ProcessDriver>>() {}

/** The service for a driver. */
export const makeService = (driver: ProcessDriver, base: Base): Service<ProcessDriver> => ({ ...base, driver })
