import * as Exit from "effect/Exit"
import * as FiberId from "effect/FiberId"

export * from "effect/Exit"
export { isInterrupted as hasInterrupts } from "effect/Exit"

export const interrupt = (): Exit.Exit<never> => Exit.interrupt(FiberId.none)
