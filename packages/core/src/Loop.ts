/**
 * The event loop: which handles are open.
 *
 * @module
 */
import * as Effect from "effect/Effect"
import type { LoopDriver } from "./driver/loop.ts"
import { type HandleInfo, Loop, type LoopService } from "./internal/loop.ts"
import { Pool, type Request } from "./internal/requests.ts"

export { type HandleInfo, Loop, type LoopService as Service, type Wait } from "./internal/loop.ts"

/** The service for a driver, with no handle open. */
export const makeService = (driver: LoopDriver): LoopService => {
  const home = { driver, requests: new Set<Request>() }
  return { ...home, handles: new Set(), pool: new Pool(home, driver.threads) }
}

/**
 * The open handles, in order of opening, as `uv_walk`.
 *
 * @example
 * for (const { type, label } of yield* Loop.handles) yield* Effect.log(`${type} ${label}`)
 */
export const handles: Effect.Effect<ReadonlyArray<HandleInfo>, never, Loop> = Effect.map(Loop, (loop) =>
  Array.from(loop.handles, (handle) => handle.info())
)
