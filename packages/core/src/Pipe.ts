import * as Context from "effect/Context"
import type { PipeDriver } from "./driver/pipe.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"

export class Pipe extends Context.Tag("@effect-uv/core/Pipe")<Pipe, Service<PipeDriver>>() {}

/** The service for a driver. */
export const makeService = (driver: PipeDriver, base: Base): Service<PipeDriver> => ({ ...base, driver })
