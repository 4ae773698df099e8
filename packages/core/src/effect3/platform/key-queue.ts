/** What `Terminal.readInput` gives. */
import type { UserInput } from "@effect/platform/Terminal"
import type * as Effect from "effect/Effect"
import * as Mailbox from "effect/Mailbox"

export type Queue = Mailbox.Mailbox<UserInput>

export const make = (capacity: number): Effect.Effect<Queue> => Mailbox.make(capacity)
export const offer = (keys: Queue, key: UserInput): Effect.Effect<boolean> => keys.offer(key)
export const take = (keys: Queue): Effect.Effect<UserInput, unknown> => keys.take
export const end = (keys: Queue): Effect.Effect<unknown> => keys.end
export const shutdown = (keys: Queue): Effect.Effect<unknown> => keys.shutdown

/** Whether the queue ends after this key. */
export const isQuit = ({ key }: UserInput): boolean => key.ctrl && (key.name === "c" || key.name === "d")
