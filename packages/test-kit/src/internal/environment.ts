/** What a simulated process's fibers run with, in terms that every Effect has. */
import type * as Cause from "#effect/Cause"
import type * as Context from "#effect/Context"
import type * as Duration from "#effect/Duration"
import type * as Effect from "#effect/Effect"
import type { Uv } from "@effect-uv/core/Uv"
import type * as Clock from "effect/Clock"
import type * as Console from "effect/Console"
import type { Process } from "../world/process.ts"
import type { Sim } from "./service.ts"

/** What a process has from the fiber that starts it. */
export interface Inherited {
  readonly clock: Clock.Clock
  readonly console: Console.Console
}

export interface Environment extends Inherited {
  readonly process: Process
  readonly context: Context.Context<Uv | Sim>
  /** Of its `Random`. */
  readonly seed: number
}

export interface ClockParts {
  readonly millis: () => number
  readonly nanos: () => bigint
  readonly monotonicNanos: () => bigint
  readonly sleep: (duration: Duration.Input) => Effect.Effect<void>
}

export interface LogEntry {
  /** In capitals, such as `WARN`. */
  readonly level: string
  readonly message: unknown
  readonly cause: Cause.Cause<unknown>
  readonly context: Context.Context<never>
}

/** Console methods by name. */
export type Printers = Readonly<Record<string, (...values: Array<unknown>) => void>>
