/**
 * Messages on a `ByteStream`: delimited, with a length prefix, or as lines of JSON. Every format has a size limit, and a
 * read that is interrupted consumes nothing.
 *
 * @example
 * const format = Framing.ndjson(Schema.Struct({ id: Schema.Number }))
 * yield* Framing.write(socket, format, { id: 1 })
 * const answer = yield* Framing.read(socket, format)
 *
 * @module
 */
import type * as Ndjson from "#effect/encoding/Ndjson"
import type * as Effect from "#effect/Effect"
import type * as Result from "#effect/Result"
import type * as Schema from "#effect/Schema"
import * as Sink from "#effect/Sink"
import type * as Stream from "#effect/Stream"
import { channel } from "#major/ndjson"
import type { ByteStream, Data, Parser, ReadError, StreamError, WriteError } from "./ByteStream.ts"
import * as delimiters from "./internal/framing/delimited.ts"
import * as formats from "./internal/framing/format.ts"
import * as json from "./internal/framing/ndjson.ts"
import * as prefixes from "./internal/framing/prefixed.ts"
import type { UvError } from "./UvError.ts"

/** A format that reads `A` and writes `In`. It keeps no state, so any number of streams may share it. */
export interface Format<out A, out E = never, in In = A> extends Parser<A, E> {
  /** The whole frame of a value. */
  encode(value: In): Result.Result<Data, E>
}

/**
 * What the formats here fail with: `ENOBUFS` for a message over the limit, `EPROTO` for a bad prefix, and `EINVAL` for a
 * message that cannot be framed. A format that was made with a bad option fails each use with `EINVAL`.
 */
export type FrameError = UvError<"EINVAL" | "ENOBUFS" | "EPROTO" | "UNKNOWN">

/** What JSON adds: Effect's `NdjsonError` for text that is not JSON, and the Schema's error for a value of another shape. */
export type JsonError = FrameError | Ndjson.NdjsonError | Schema.SchemaError

/** Options of every format. */
export interface Options {
  /** The longest message, without its prefix or delimiter. It holds for writing too. Default 16 MiB. */
  readonly maxBytes?: number | undefined
}

/** Options of `lengthPrefixed`. */
export interface PrefixOptions extends Options {
  /** The prefix's width in bytes, or `"varint"` for the LEB128 of Protocol Buffers. Default 4. */
  readonly prefix?: 1 | 2 | 3 | 4 | 8 | "varint" | undefined
  /** Default false. */
  readonly littleEndian?: boolean | undefined
  /** Whether the length counts a prefix of fixed width too, as PostgreSQL's does. Default false. */
  readonly includesPrefix?: boolean | undefined
}

/**
 * Messages that each end with `delimiter`. Writing one that would be read as two is `EINVAL`.
 *
 * @example
 * const names = Framing.stream(find.stdout, Framing.delimited("\0"))
 */
export const delimited = (delimiter: Data, options: Options = {}): Format<Uint8Array, FrameError, Data> =>
  formats.checked(() => delimiters.make(delimiter, options))

/**
 * Messages that each begin with their length. One that is too long is refused as soon as its prefix has arrived.
 *
 * @example
 * const dnsOverTcp = Framing.lengthPrefixed({ prefix: 2 })
 */
export const lengthPrefixed = (options: PrefixOptions = {}): Format<Uint8Array, FrameError, Data> =>
  formats.checked(() => prefixes.make(options))

/**
 * One JSON value on each line, checked by a synchronous schema, as Effect's `Ndjson` writes them. Blank lines are
 * skipped, and the last line needs its newline. A line that is refused is consumed, so reading can go on.
 *
 * @example
 * const events = Framing.stream(socket, Framing.ndjson(Event, { maxBytes: 65_536 }))
 */
export const ndjson = <A, I>(schema: Schema.Codec<A, I>, options: Options = {}): Format<A, JsonError> =>
  formats.checked<A, JsonError, A>(() => json.make(schema, options))

/**
 * Effect's `Ndjson.duplexSchema` over a stream, for schemas that are asynchronous or need services. It is fed whole
 * lines within the limit. The end of the input ends the stream's sending direction. It may read ahead of its consumer.
 *
 * @example
 * const answers = Stream.pipeThroughChannel(questions, Framing.ndjsonChannel(socket, { inputSchema, outputSchema }))
 */
export const ndjsonChannel: typeof channel = channel

/** The next message. It fails with `EOF` at the end, and with `EPROTO` if the stream ends within a message. */
export const read = <A, E>(stream: ByteStream, format: Parser<A, E>): Effect.Effect<A, E | ReadError> =>
  formats.read(stream, format)

/** Queues a message whole or not at all, so several fibers may write at once. */
export const write = <E, In>(
  stream: ByteStream,
  format: Format<unknown, E, In>,
  value: NoInfer<In>
): Effect.Effect<void, E | WriteError> => formats.write(stream, format, value)

/** `read`, repeated until the end. What the consumer does not pull stays readable. */
export const stream = <A, E>(source: ByteStream, format: Parser<A, E>): Stream.Stream<A, E | StreamError> =>
  formats.stream(source, format)

/** Writes each element, and flushes after the last. It does not `end` the stream. */
export const sink = <E, In>(
  target: ByteStream,
  format: Format<unknown, E, In>
): Sink.Sink<void, In, never, E | WriteError> =>
  Sink.mapEffect(
    Sink.forEach((value: In) => write(target, format, value)),
    () => target.flush
  )
