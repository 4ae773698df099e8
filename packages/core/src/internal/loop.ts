import * as Context from "#effect/Context"
import type * as Fiber from "#effect/Fiber"
import type { LoopDriver } from "../driver/loop.ts"
import type * as Handle from "../Handle.ts"
import type { Pool, Request, RequestType } from "./requests.ts"

/** An open handle, as `uv_walk` would show it. */
export interface HandleInfo {
  readonly type: Handle.Type
  readonly isActive: boolean
  readonly hasRef: boolean
  /** What it is, in a few words: `listening on 127.0.0.1:8080`. */
  readonly label: string
  /** `file:line:column` of the code that opened it, where the stack shows that. */
  readonly openedAt: string | undefined
  /** The calls in which fibers now wait on it. */
  readonly waiting: ReadonlyArray<string>
}

/** A request that has not ended. */
export interface RequestInfo {
  readonly type: RequestType
  /** What it is, in a few words: `stat /etc/hosts`. */
  readonly label: string
  readonly state: "queued" | "running"
}

/** A fiber that waits on a handle. A runtime that can tell a deadlock reports it through these. */
export interface Wait {
  readonly call: string
  readonly fiber: Fiber.Fiber<unknown, unknown>
  /** Ends the wait with a defect. */
  die(defect: unknown): void
}

/** A handle, as its loop knows it. */
export interface Registered {
  info(): HandleInfo
  waits(): ReadonlyArray<Wait>
  /** The descriptor that it owns, if any. */
  ownedFd(): number | undefined
}

/** The state behind the `Loop` service. */
export interface LoopService {
  readonly driver: LoopDriver
  /** In order of opening. */
  readonly handles: Set<Registered>
  /** Every request that is queued or running, oldest first. */
  readonly requests: Set<Request>
  /** The way to the threads on which file calls, lookups and random bytes block. */
  readonly pool: Pool
  /** What `Loop.now` last said, until the code now running is done. */
  time: number | undefined
}

/** The event loop of this process, and its list of open handles. */
export class Loop extends Context.Service<Loop, LoopService>()("@effect-uv/core/Loop") {}

/** What every service that opens handles holds: its driver, and the loop to use when the context has none. */
export interface Service<D> {
  readonly driver: D
  readonly loop: LoopService
}

/** The loop in the context wins, so that services from different layers show in one `Loop.handles`. */
export const loopOf = (context: Context.Context<never>, service: Service<unknown>): LoopService =>
  Context.getOrElse(context, Loop, () => service.loop)
