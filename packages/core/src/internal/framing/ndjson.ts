import * as Result from "#effect/Result"
import * as Schema from "#effect/Schema"
import { jsonError } from "#major/ndjson"
import type { Format, JsonError, Options } from "../../Framing.ts"
import { BadArgument } from "../arguments.ts"
import { lines } from "./json-lines.ts"

const decoder = new TextDecoder("utf-8", { fatal: true })

const attempt = <A>(reason: "Pack" | "Unpack", body: () => A): Result.Result<A, JsonError> =>
  Result.try({ try: body, catch: (cause) => jsonError(reason, cause) })

const stringify = (value: unknown): string => {
  const text: string | undefined = JSON.stringify(value)
  if (text === undefined) throw new TypeError(`JSON has no form for ${typeof value}`)
  return text
}

/** Throws a `BadArgument`. */
export const make = <A, I>(schema: Schema.Codec<A, I>, options: Options): Format<A, JsonError> => {
  if (!Schema.isSchema(schema)) throw new BadArgument("schema", "a Schema", schema)
  const raw = lines(options)
  const [decode, encode] = [Schema.decodeUnknownResult(schema), Schema.encodeResult(schema)]
  return {
    ...raw,
    decode: (frame) =>
      Result.flatMap(
        attempt("Unpack", (): unknown => JSON.parse(decoder.decode(frame))),
        (value) => decode(value)
      ),
    encode: (value) =>
      encode(value).pipe(
        Result.flatMap((encoded) => attempt("Pack", () => stringify(encoded))),
        Result.flatMap(raw.encode)
      )
  }
}
