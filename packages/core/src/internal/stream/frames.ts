/** `readFrame`: runs a user's parser over the unread bytes, and decodes in the step that consumes them. */
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Result from "#effect/Result"
import * as Causes from "#major/causes"
import type { Parser } from "../../ByteStream.ts"
import { Failure } from "../../driver/failure.ts"
import { BadArgument } from "../arguments.ts"
import type { ByteQueue } from "./byte-queue.ts"

/** Carries a parser's error out of a read's last step, which has no way out but to throw. */
class Rejection {
  readonly cause: Cause.Cause<unknown>

  constructor(cause: Cause.Cause<unknown>) {
    this.cause = cause
  }
}

const reject = (error: unknown): Rejection => new Rejection(Cause.fail(error))

/** Effect skips a failure handler within the step that succeeds, so this adds no point of interruption. */
export const unwrapRejection = <A, E, E2>(read: Effect.Effect<A, E2>): Effect.Effect<A, E | E2> =>
  Effect.catchCause(read, (cause) => {
    const defect = Causes.soleDefect(cause)
    return Effect.failCause<E | E2>(defect instanceof Rejection ? (defect.cause as Cause.Cause<E>) : cause)
  })

export const checkParser = (parser: Parser<unknown, unknown>): BadArgument | undefined =>
  typeof parser?.measure === "function" && typeof parser.decode === "function" && parser.maxBytes >= 0
    ? undefined
    : new BadArgument("parser", "an object with maxBytes, measure and decode", parser)

/** Finds the frame at the front of a stream's unread bytes. It remembers its place, so a trickled frame costs O(n). */
export class FrameScanner<A, E> {
  private readonly parser: Parser<A, E>
  private readonly bytes: ByteQueue
  /** The stream offset that `seen` and `found` count from. */
  private position = -1
  private seen = 0
  private found: number | Rejection = 0

  constructor(parser: Parser<A, E>, bytes: ByteQueue) {
    this.parser = parser
    this.bytes = bytes
  }

  /** `true` once `take` has something to say, `false` if more bytes are needed, or why no frame can come. */
  scan(position: number, isLast: boolean): boolean | Failure {
    const { size } = this.bytes
    if (size === 0) return false
    if (position !== this.position) {
      this.position = position
      this.seen = this.found = 0
    }
    if (this.found === 0 && (size > this.seen || isLast)) {
      this.found = this.measure(isLast)
      this.seen = size
    }
    const { found } = this
    if (found instanceof Rejection) return true
    if (found > this.parser.maxBytes || (found === 0 && size > this.parser.maxBytes)) {
      return new Failure("ENOBUFS", `the frame is longer than ${this.parser.maxBytes} bytes`)
    }
    if (found > 0 && found <= size) return true
    return isLast && new Failure("EPROTO", `the stream ended within a frame, after ${size} of its bytes`)
  }

  take(): A {
    if (this.found instanceof Rejection) throw this.found
    return Result.getOrThrowWith(this.parser.decode(this.bytes.take(this.found)), reject)
  }

  /** This runs in the driver's callback, where a throw would end the process. */
  private measure(isLast: boolean): number | Rejection {
    try {
      const result = this.parser.measure(this.bytes.peek(), this.seen, isLast)
      if (typeof result === "object") return reject(result)
      if (Number.isInteger(result) && result >= 0) return result
      throw new TypeError(`A parser's measure must give a length or an error, got ${String(result)}`)
    } catch (thrown) {
      return new Rejection(Cause.die(thrown))
    }
  }
}
