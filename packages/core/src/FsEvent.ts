import * as Context from "effect/Context"
import type { FsEventDriver } from "./driver/fs-event.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"

export class FsEvent extends Context.Tag("@effect-uv/core/FsEvent")<FsEvent, Service<FsEventDriver>>() {}

/** The service for a driver. */
export const makeService = (driver: FsEventDriver, base: Base): Service<FsEventDriver> => ({ ...base, driver })
