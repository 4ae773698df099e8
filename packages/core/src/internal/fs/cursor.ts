/**
 * Reads that move a position in the kernel, which nothing can move back. What such a read brings is held here and taken
 * in the reader's last step, so that an interrupted reader leaves it for the next one.
 */
import * as Effect from "#effect/Effect"
import { type Callback, type Failure, isFailure } from "../../driver/failure.ts"
import type * as UvError from "../../UvError.ts"
import type { HandleBase, WaitingCall, WaitingError } from "../handle.ts"
import type { WaitQueue } from "../wait-queue.ts"
import type { Start } from "./service.ts"
import type { Turns } from "./turns.ts"

export class Cursor<B extends { readonly length: number }, C extends UvError.Code> {
  private readonly handle: HandleBase
  private readonly turns: Turns
  private readonly call: WaitingCall<C>
  private readonly readers: WaitQueue<WaitingError<C>>
  private readonly empty: B
  private isFetching = false
  /** Fetched and not yet taken. */
  private held: B

  constructor(handle: HandleBase, turns: Turns, call: WaitingCall<C>, empty: B) {
    this.handle = handle
    this.turns = turns
    this.call = call
    this.readers = handle.makeQueue<C>(call)
    this.empty = this.held = empty
  }

  /**
   * `fetch` brings the next batch, which is empty at the end. `take` is given what is held, and returns its result and
   * what it leaves.
   */
  next<A>(fetch: Start<B>, take: (held: B) => readonly [A, B?]): Effect.Effect<A, WaitingError<C>> {
    return Effect.suspend(() => {
      // An end or an error belongs to the reader that met it: a later one asks again.
      let outcome: "end" | Failure | undefined
      const fetched: Callback<B> = (result) => {
        this.isFetching = false
        if (isFailure(result)) outcome = result
        else if (result.length === 0) outcome = "end"
        else this.held = result
        this.readers.signal()
      }
      const state = (): boolean | WaitingError<C> =>
        isFailure(outcome) ? this.call.error(outcome, this.handle.target) : outcome === "end" || this.held.length > 0
      return this.readers.run({
        poll: () => {
          if (state() === false && !this.isFetching) this.fetch(fetch, fetched)
          return state()
        },
        take: () => {
          const [result, left] = take(this.held)
          this.held = left ?? this.empty
          return result
        }
      })
    })
  }

  private fetch(start: Start<B>, done: Callback<B>): void {
    let hasWaited = false
    // If its reader has left while it waited for a thread, it does not run.
    const unlessUnwanted: Start<B> = (answer) =>
      hasWaited && this.readers.isEmpty ? answer(this.empty) : start(answer)
    this.isFetching = true
    this.turns.take(`${this.call.syscall} ${this.handle.label}`, false, unlessUnwanted, done)
    hasWaited = true
  }
}
