/** Lines of JSON, with Effect 4's errors and channels. */
import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Channel from "effect/Channel"
import * as Effect from "effect/Effect"
import * as Ndjson from "effect/encoding/Ndjson"
import type * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import type { ByteStream, StreamError, WriteError } from "../ByteStream.ts"
import type { JsonError, Options } from "../Framing.ts"
import { trimmedLines } from "../internal/framing/json-lines.ts"

export const jsonError = (kind: "Pack" | "Unpack", cause: unknown): Ndjson.NdjsonError =>
  new Ndjson.NdjsonError({ kind, cause })

export const channel = <In extends Schema.Constraint, Out extends Schema.Constraint, InErr = never>(
  stream: ByteStream,
  options: Options & { readonly inputSchema: In; readonly outputSchema: Out }
): Channel.Channel<
  NonEmptyReadonlyArray<Out["Type"]>,
  JsonError | StreamError | WriteError | InErr,
  void,
  NonEmptyReadonlyArray<In["Type"]>,
  InErr,
  unknown,
  In["EncodingServices"] | Out["DecodingServices"]
> => {
  const send = Ndjson.encodeSchema(options.inputSchema)<InErr>().pipe(
    Channel.mapEffect((lines) => stream.write(lines)),
    Channel.drain,
    Channel.mapDoneEffect(() => Effect.asVoid(stream.end))
  )
  const receive = Channel.pipeTo(
    Stream.toChannel(trimmedLines(stream, options)),
    Ndjson.decodeSchema(options.outputSchema)<JsonError | StreamError, void>()
  )
  // Each direction goes on after the other has ended, and not after it has failed.
  return Channel.merge(receive, send)
}
