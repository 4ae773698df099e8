import * as Schema from "effect/Schema"

export * from "effect/Schema"
export {
  decodeUnknown as decodeUnknownEffect,
  decodeUnknownEither as decodeUnknownResult,
  encode as encodeEffect,
  encodeEither as encodeResult,
  parseJson as fromJsonString
} from "effect/Schema"
export type { Schema as Codec } from "effect/Schema"
export type { ParseError as SchemaError } from "effect/ParseResult"

type Schemas = ReadonlyArray<Schema.Schema.Any>

export const Tuple = <const Elements extends Schemas>(elements: Elements): Schema.Tuple<Elements> =>
  Schema.Tuple(...elements)

export const Union = <const Members extends Schemas>(members: Members): Schema.Union<Members> =>
  Schema.Union(...members) as Schema.Union<Members>

export const Literals = <const L extends ReadonlyArray<string>>(literals: L): Schema.Schema<L[number]> =>
  Schema.Literal(...literals)

export const Record = <K extends Schema.Schema.All, V extends Schema.Schema.All>(
  key: K,
  value: V
): Schema.Record$<K, V> => Schema.Record({ key, value })

type Check<A> = <B extends A, I, R>(self: Schema.Schema<B, I, R>) => Schema.Schema<B, I, R>

export const check = <A>(refine: Check<A>): Check<A> => refine

export const isBetween =
  ({ maximum, minimum }: { readonly minimum: number; readonly maximum: number }): Check<number> =>
  (self) =>
    self.pipe(Schema.between(minimum, maximum))

export const isMaxLength =
  (length: number): Check<string> =>
  (self) =>
    self.pipe(Schema.maxLength(length))
