/** What remoting contracts need of Schema beyond decoding and encoding. */
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import * as SchemaIssue from "effect/SchemaIssue"

/** Ignores what it is given, and encodes as `null`. */
export const Nothing: Schema.Codec<void, unknown> = Schema.Unknown.pipe(
  Schema.decodeTo(Schema.Void, { decode: SchemaGetter.transform(() => {}), encode: SchemaGetter.transform(() => null) })
)

/** The error for a value that `schema` was not even tried on. */
export const refusal = <A>(_schema: Schema.Codec<A, unknown>, message: string): Schema.SchemaError =>
  new Schema.SchemaError(new SchemaIssue.InvalidValue({ message }))

export const firstIssue = (
  error: Schema.SchemaError
): { readonly path: ReadonlyArray<unknown>; readonly message: string } | undefined => {
  const [issue] = SchemaIssue.makeFormatterStandardSchemaV1()(error.issue).issues
  return issue && { path: issue.path ?? [], message: issue.message }
}
