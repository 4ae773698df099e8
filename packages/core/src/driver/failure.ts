/**
 * How a driver says that a call failed. Drivers never throw; core turns a `Failure` into the call's typed error.
 *
 * @module
 */
import { shareClass } from "./copies.ts"

/** A failed driver call. */
export class Failure {
  /** libuv's name for the error, such as `ECONNRESET`. */
  readonly code: string
  /** The cause in words, where the code alone does not tell it. */
  readonly detail: string | undefined

  constructor(code: string, detail?: string) {
    this.code = code
    this.detail = detail
  }
}

shareClass("Failure", Failure)

/** What a synchronous driver call returns. */
export type Result<A> = A | Failure

/** How an asynchronous driver call answers: exactly once, and perhaps before the call returns. */
export type Callback<A = undefined> = (result: Result<A>) => void

/** Gives up a pending call. Its callback is then not called, and whatever it opens is closed by the driver. */
export type Cancel = () => void

/** Tells a failure from a value. */
export const isFailure = (result: unknown): result is Failure => result instanceof Failure
