import * as Ndjson from "@effect/platform/Ndjson"
import * as Channel from "effect/Channel"
import type * as Chunk from "effect/Chunk"
import * as Either from "effect/Either"
import type { ParseError } from "effect/ParseResult"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import type { ByteStream, Data, StreamError, WriteError } from "../../ByteStream.ts"
import type { Format, FrameError, JsonError, Options } from "../../Framing.ts"
import { BadArgument } from "../arguments.ts"
import { bothWays } from "./both-ways.ts"
import * as formats from "./format.ts"

const LF = 0x0a
const decoder = new TextDecoder("utf-8", { fatal: true })

const isBlank = (byte: number): boolean => byte === LF || byte === 0x0d || byte === 0x20 || byte === 0x09

/** Whole lines, with their newline. Blank ones join the next, since JSON may begin with white space. */
const lines = (options: Options): Format<Uint8Array, FrameError, Data> => {
  const limit = formats.limitOf(options)
  return {
    maxBytes: limit + 1,
    measure: (bytes, seen, isLast) => {
      let end = bytes.indexOf(LF, seen)
      if (end < 0 && !isLast) return 0
      // Every line that ended before `seen` was blank, and is not searched again.
      let from = seen === 0 ? 0 : bytes.lastIndexOf(LF, seen - 1) + 1
      while (from < bytes.length && isBlank(bytes[from]!)) from++
      if (from === bytes.length) return isLast ? formats.endOfStream() : 0
      if (end >= 0 && from > end) end = bytes.indexOf(LF, from)
      return end + 1
    },
    decode: Either.right,
    encode: (data) => Either.map(formats.bodyOf(data, limit), (body) => [body, "\n"])
  }
}

const attempt = <A>(reason: Ndjson.NdjsonError["reason"], body: () => A): Either.Either<A, Ndjson.NdjsonError> =>
  Either.try({ try: body, catch: (cause) => new Ndjson.NdjsonError({ reason, cause }) })

const stringify = (value: unknown): string => {
  const text: string | undefined = JSON.stringify(value)
  if (text === undefined) throw new TypeError(`JSON has no form for ${typeof value}`)
  return text
}

/** Throws a `BadArgument`. */
export const make = <A, I>(schema: Schema.Schema<A, I>, options: Options): Format<A, JsonError> => {
  if (!Schema.isSchema(schema)) throw new BadArgument("schema", "a Schema", schema)
  const raw = lines(options)
  const [decode, encode] = [Schema.decodeUnknownEither(schema), Schema.encodeEither(schema)]
  return {
    ...raw,
    decode: (frame) =>
      Either.flatMap(
        attempt("Unpack", (): unknown => JSON.parse(decoder.decode(frame))),
        (value) => decode(value)
      ),
    encode: (value) =>
      encode(value).pipe(
        Either.flatMap((encoded) => attempt("Pack", () => stringify(encoded))),
        Either.flatMap(raw.encode)
      )
  }
}

type Bytes = Chunk.Chunk<Uint8Array>

export const channel = <IA, II, IR, OA, OI, OR, InErr>(
  stream: ByteStream,
  options: Options & {
    readonly inputSchema: Schema.Schema<IA, II, IR>
    readonly outputSchema: Schema.Schema<OA, OI, OR>
  }
): Channel.Channel<
  Chunk.Chunk<OA>,
  Chunk.Chunk<IA>,
  JsonError | StreamError | WriteError | InErr,
  InErr,
  unknown,
  unknown,
  IR | OR
> => {
  type Upstream = Ndjson.NdjsonError | ParseError | InErr
  const send: Channel.Channel<never, Bytes, Upstream | WriteError, Upstream> = Channel.readWithCause({
    onInput: (chunk: Bytes) => Channel.zipRight(Channel.fromEffect(stream.write([...chunk])), send),
    onFailure: Channel.failCause<Upstream>,
    onDone: () => Channel.fromEffect(stream.end)
  })
  // Platform decodes each chunk by itself, so it must never be given a part of a character.
  const trimmed = Stream.map(
    formats.stream(
      stream,
      formats.checked(() => lines(options))
    ),
    (line) => line.subarray(line.findIndex((byte) => !isBlank(byte)))
  )
  return Ndjson.duplexSchema(bothWays(Stream.toChannel(trimmed), send), options)
}
