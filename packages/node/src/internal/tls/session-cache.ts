import * as Args from "@effect-uv/core/driver/arguments"
import type { UvError } from "@effect-uv/core/UvError"
import * as Effect from "#effect/Effect"
import type { SessionCache, SessionCacheOptions } from "../../NodeTls.ts"
import type { Peer } from "./handshake.ts"

/** A session, with what its full handshake found out. */
export interface Saved {
  readonly ticket: Buffer
  readonly peer: Peer
  readonly validUntil: number
}

/** The newest session for each server name and set of options. It holds secrets, so its map is not enumerable. */
export class Sessions implements SessionCache {
  readonly #saved = new Map<string, Saved>()
  readonly #maxSessions: number
  readonly size: Effect.Effect<number> = Effect.sync(() => this.#saved.size)
  readonly clear: Effect.Effect<void> = Effect.sync(() => {
    this.#saved.clear()
    this.generation++
  })
  /** Counts the calls of `clear`. A connection from before one saves nothing after it. */
  generation = 0

  constructor(maxSessions: number) {
    this.#maxSessions = maxSessions
  }

  get(key: string): Saved | undefined {
    const saved = this.#saved.get(key)
    this.#saved.delete(key)
    if (saved === undefined || Date.now() >= saved.validUntil) return undefined
    this.#saved.set(key, saved)
    return saved
  }

  set(key: string, saved: Saved): void {
    this.#saved.delete(key)
    this.#saved.set(key, saved)
    if (this.#saved.size > this.#maxSessions) this.#saved.delete(this.#saved.keys().next().value!)
  }

  delete(key: string): void {
    this.#saved.delete(key)
  }
}

export const make = (options: SessionCacheOptions): Effect.Effect<SessionCache, UvError<"EINVAL">> =>
  Args.check(
    "makeSessionCache",
    () => new Sessions(Args.integer("maxSessions", Args.record("options", options).maxSessions ?? 1024, 1))
  )

/** Throws a `BadArgument`. */
export const checkCache = (cache: SessionCache | undefined): Sessions | undefined => {
  if (cache === undefined || cache instanceof Sessions) return cache
  throw new Args.BadArgument("sessionCache", "a result of NodeTls.makeSessionCache", {})
}
