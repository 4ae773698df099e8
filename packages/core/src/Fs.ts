import * as Context from "effect/Context"
import type { FsDriver } from "./driver/fs.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"

export class Fs extends Context.Tag("@effect-uv/core/Fs")<Fs, Service<FsDriver>>() {}

/** The service for a driver. */
export const makeService = (driver: FsDriver, base: Base): Service<FsDriver> => ({ ...base, driver })
