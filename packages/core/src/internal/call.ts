import * as Effect from "#effect/Effect"
import * as Fibers from "#major/fibers"
import { type Callback, type Cancel, type Failure, isFailure, type Result } from "../driver/failure.ts"
import * as UvError from "../UvError.ts"
import { BadArgument } from "./arguments.ts"
import { countError } from "./metrics.ts"
import { withFrames } from "./site.ts"

/** A public call's name and the codes in its error type. Every error is built through one, so types stay true. */
export class Call<C extends UvError.Code> {
  readonly syscall: string
  readonly codes: ReadonlyArray<C>

  constructor(syscall: string, codes: ReadonlyArray<C>) {
    this.syscall = syscall
    this.codes = codes
  }

  /** The error for one of the call's own codes, or for whatever a driver reported. */
  error(reason: C | Failure, target?: UvError.Target, detail?: string): UvError.UvError<C | "UNKNOWN"> {
    const code = isFailure(reason) ? reason.code : reason
    countError(code)
    const options = {
      host: target?.host,
      port: target?.port,
      path: target?.path,
      dest: target?.dest,
      syscall: this.syscall,
      code,
      detail: detail ?? (isFailure(reason) ? reason.detail : undefined)
    }
    // Its stack would show only Effect's run loop, and every connection ends with one of these.
    return withFrames(0, () => UvError.make(this.codes.includes(code as C) ? (code as C) : "UNKNOWN", options))
  }

  fail(
    reason: C | Failure,
    target?: UvError.Target,
    detail?: string
  ): Effect.Effect<never, UvError.UvError<C | "UNKNOWN">> {
    return Effect.fail(this.error(reason, target, detail))
  }

  /** Runs argument checks, and fails with `EINVAL` for the first that throws. */
  check<A>(checks: () => A): Effect.Effect<A, UvError.UvError<C | "UNKNOWN">> {
    return Effect.suspend(() => {
      try {
        return Effect.succeed(checks())
      } catch (thrown) {
        if (thrown instanceof BadArgument) return this.fail(thrown)
        throw thrown
      }
    })
  }

  /** Lifts the result of a synchronous driver call. */
  from<A>(result: Result<A>, target?: UvError.Target): Effect.Effect<A, UvError.UvError<C | "UNKNOWN">> {
    return isFailure(result) ? this.fail(result, target) : Effect.succeed(result)
  }

  /** Awaits an asynchronous driver call. An interrupted fiber drops the result: keep one that opens uninterruptible. */
  async<A>(
    start: (done: Callback<A>) => Cancel | void,
    target?: UvError.Target
  ): Effect.Effect<A, UvError.UvError<C | "UNKNOWN">> {
    return Fibers.wait((resume) => {
      const cancel = start((result) => resume(this.from(result, target)))
      return cancel && Effect.sync(cancel)
    })
  }
}

/** The error type of a call. */
export type ErrorOf<K extends { readonly codes: ReadonlyArray<UvError.Code> }> = UvError.UvError<
  K["codes"][number] | "UNKNOWN"
>
