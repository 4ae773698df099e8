import * as Context from "effect/Context"
import type { WorkDriver } from "./driver/work.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"

export class Work extends Context.Tag("@effect-uv/core/Work")<Work, Service<WorkDriver>>() {}

/** The service for a driver. */
export const makeService = (driver: WorkDriver, base: Base): Service<WorkDriver> => ({ ...base, driver })
