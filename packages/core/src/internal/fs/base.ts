import * as Effect from "#effect/Effect"
import * as Fibers from "#major/fibers"
import { type Callback, type Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { FileDriver } from "../../driver/fs.ts"
import type { HandleDriver } from "../../driver/handle.ts"
import type * as UvError from "../../UvError.ts"
import { HandleBase, type Origin, type WaitingCall, type WaitingError } from "../handle.ts"
import * as calls from "./calls.ts"
import { Turns } from "./turns.ts"

/** What an open file and an open directory share: calls that take turns, and a close that comes after them all. */
export abstract class OpenPath extends HandleBase {
  readonly path: string
  protected readonly turns: Turns
  protected readonly driver: HandleDriver
  private closeFailure: Failure | undefined = undefined

  constructor(type: "file" | "dir", origin: Origin, path: string, opened: Pick<FileDriver, "cancelWaits" | "close">) {
    super(type, origin)
    this.path = path
    this.turns = new Turns(origin.loop)
    this.driver = {
      // Only a call in progress keeps the process alive, and that cannot be changed.
      setRef: () => {},
      close: (done) => {
        this.turns.drain(() =>
          opened.close((result) => {
            this.closeFailure = result
            done()
          })
        )
        opened.cancelWaits?.()
      }
    }
  }

  get label(): string {
    return this.path
  }

  override get target(): UvError.Target {
    return { path: this.path }
  }

  protected get active(): boolean {
    return !this.turns.isIdle
  }

  /** A close whose failure is the caller's to see. NFS may tell of a full disk only here. */
  get closeOrFail(): Effect.Effect<void, WaitingError<(typeof calls.close.codes)[number]>> {
    return Effect.uninterruptible(
      Effect.suspend(() => {
        this.unsafeClose()
        return Effect.flatMap(this.closed, () =>
          Effect.ensuring(calls.close.from(this.takeCloseFailure(), this.target), this.close)
        )
      })
    )
  }

  protected override report(): Effect.Effect<void> {
    const failure = this.takeCloseFailure()
    return isFailure(failure) ? Effect.logWarning(calls.close.error(failure, this.target).message) : Effect.void
  }

  /**
   * One call, in its turn. `prepare` checks the arguments and returns the way to start it. An interrupted fiber
   * withdraws the call if it can; otherwise it waits for a call that `borrows` the caller's buffers, and for no other.
   */
  protected perform<A, C extends UvError.Code>(
    call: WaitingCall<C>,
    prepare: () => (done: Callback<A>) => void,
    { borrows = false, isShared = false } = {}
  ): Effect.Effect<A, WaitingError<C>> {
    return Effect.flatMap(call.check(prepare), (start) =>
      Fibers.wait<A, WaitingError<C>>((resume) => {
        if (this.closing) return resume(call.fail("EBADF", this.target))
        let onEnd: ((result: Result<A>) => void) | undefined = (result) => resume(call.from(result, this.target))
        const withdraw = this.turns.take<A>(`${call.syscall} ${this.path}`, isShared, start, (result) => {
          const notify = onEnd
          onEnd = undefined
          notify?.(result)
        })
        return Fibers.wait<void>((leave) => {
          if (onEnd === undefined || withdraw() || !borrows) leave(Effect.void)
          else onEnd = () => leave(Effect.void)
        })
      })
    )
  }

  private takeCloseFailure(): Failure | undefined {
    const failure = this.closeFailure
    this.closeFailure = undefined
    return failure
  }
}
