/** What the formats have in common. */
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import * as Result from "#effect/Result"
import type * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import type { ByteStream, Data, Parser, ReadError, StreamError, WriteError } from "../../ByteStream.ts"
import type { Format, FrameError, Options } from "../../Framing.ts"
import { isUvError } from "../../UvError.ts"
import * as Args from "../arguments.ts"
import { Call } from "../call.ts"
import { badData, isData, toBytes } from "../data.ts"
import { read as readCall, write as writeCall } from "../stream/calls.ts"
import { checkStream } from "../stream/options.ts"

export const frameCall = new Call("frame", ["EINVAL", "ENOBUFS", "EPROTO"])

const MAX_BYTES = 16 * 1024 * 1024

/** Throws a `BadArgument`. */
export const limitOf = (options: Options): number =>
  Args.integer("maxBytes", Args.record("options", options).maxBytes ?? MAX_BYTES, 0, 2 ** 30)

export const tooLong = (limit: number): FrameError =>
  frameCall.error("ENOBUFS", undefined, `the message is longer than ${limit} bytes`)

/** For a format whose last bytes are only padding. Every read can fail with it, so no format's type has to say so. */
export const endOfStream = (): never => readCall.error("EOF") as never

export const bodyOf = (data: Data, limit: number): Result.Result<Uint8Array, FrameError> => {
  if (!isData(data)) return Result.fail(frameCall.error(badData(data)))
  const body = toBytes(data)
  return body.length > limit ? Result.fail(tooLong(limit)) : Result.succeed(body)
}

/** Stands in for a format with a bad option: its constructor is no Effect, and so cannot fail. */
class Refused implements Format<never, FrameError, unknown> {
  readonly maxBytes = 0
  private readonly reason: Args.BadArgument

  constructor(reason: Args.BadArgument) {
    this.reason = reason
  }

  measure(): FrameError {
    return frameCall.error(this.reason)
  }

  decode(): Result.Result<never, FrameError> {
    return Result.fail(this.measure())
  }

  encode(): Result.Result<never, FrameError> {
    return this.decode()
  }
}

export const checked = <A, E, In>(make: () => Format<A, E, In>): Format<A, E | FrameError, In> => {
  try {
    return make()
  } catch (thrown) {
    if (thrown instanceof Args.BadArgument) return new Refused(thrown)
    throw thrown
  }
}

export const read = <A, E>(source: ByteStream, format: Parser<A, E>): Effect.Effect<A, E | ReadError> =>
  Effect.flatMap(
    readCall.check(() => checkStream("stream", source)),
    (): Effect.Effect<A, E | ReadError> =>
      format instanceof Refused ? Effect.fromResult(format.decode()) : source.readFrame(format)
  )

export const write = <E, In>(
  target: ByteStream,
  format: Format<unknown, E, In>,
  value: In
): Effect.Effect<void, E | WriteError> =>
  writeCall
    .check(() => {
      checkStream("stream", target)
      if (typeof format?.encode !== "function") throw new Args.BadArgument("format", "a Format", format)
      return Effect.fromResult(format.encode(value))
    })
    .pipe(
      Effect.flatten,
      Effect.flatMap((frame) => target.write(frame))
    )

export const stream = <A, E>(source: ByteStream, format: Parser<A, E>): Stream.Stream<A, E | StreamError> =>
  Streams.repeat(
    Effect.mapError(read(source, format), (error) =>
      isUvError(error) && error._tag === "EOF" ? Option.none() : Option.some(error as E | StreamError)
    )
  )
