/** What remoting contracts need of Schema beyond decoding and encoding. */
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"

/** Ignores what it is given, and encodes as `null`. */
export const Nothing: Schema.Schema<void, unknown> = Schema.transform(Schema.Unknown, Schema.Void, {
  decode: () => {},
  encode: () => null
})

/** The error for a value that `schema` was not even tried on. */
export const refusal = <A>(schema: Schema.Schema<A, unknown>, message: string): ParseResult.ParseError =>
  ParseResult.parseError(new ParseResult.Type(schema.ast, undefined, message))

export const firstIssue = (
  error: ParseResult.ParseError
): { readonly path: ReadonlyArray<unknown>; readonly message: string } | undefined =>
  ParseResult.ArrayFormatter.formatErrorSync(error)[0]
