/** What `Terminal.readInput` gives. */
import type * as Cause from "effect/Cause"
import type * as Effect from "effect/Effect"
import * as Queues from "effect/Queue"
import type { UserInput } from "effect/Terminal"

export type Queue = Queues.Queue<UserInput, Cause.Done>

export const make = (capacity: number): Effect.Effect<Queue> => Queues.bounded(capacity)
export const offer = (keys: Queue, key: UserInput): Effect.Effect<boolean> => Queues.offer(keys, key)
export const take = (keys: Queue): Effect.Effect<UserInput, unknown> => Queues.take(keys)
export const end = (keys: Queue): Effect.Effect<unknown> => Queues.end(keys)
export const shutdown = (keys: Queue): Effect.Effect<unknown> => Queues.shutdown(keys)

/** Whether the queue ends after this key. */
export const isQuit = ({ key }: UserInput): boolean =>
  key.name === "escape" || (key.ctrl && (key.name === "c" || key.name === "d"))
