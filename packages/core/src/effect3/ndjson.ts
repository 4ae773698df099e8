/** Lines of JSON, with @effect/platform's errors and Effect 3's channels. */
import * as Ndjson from "@effect/platform/Ndjson"
import * as Channel from "effect/Channel"
import type * as Chunk from "effect/Chunk"
import type { ParseError } from "effect/ParseResult"
import type * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import type { ByteStream, StreamError, WriteError } from "../ByteStream.ts"
import type { JsonError, Options } from "../Framing.ts"
import { trimmedLines } from "../internal/framing/json-lines.ts"
import { bothWays } from "./both-ways.ts"

export const jsonError = (reason: "Pack" | "Unpack", cause: unknown): Ndjson.NdjsonError =>
  new Ndjson.NdjsonError({ reason, cause })

type Bytes = Chunk.Chunk<Uint8Array>

export const channel = <IA, II, IR, OA, OI, OR, InErr = never>(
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
  return Ndjson.duplexSchema(bothWays(Stream.toChannel(trimmedLines(stream, options)), send), options)
}
