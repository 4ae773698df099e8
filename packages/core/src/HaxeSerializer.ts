/**
 * The format of `haxe.Serializer` and `haxe.Unserializer`. Decodes what any Haxe target writes, and encodes byte for
 * byte as the js target does.
 */
import * as Result from "#effect/Result"
import type { DecodeOptions } from "./haxe/decoder.ts"
import { Decoder } from "./haxe/decoder.ts"
import type { EncodeOptions } from "./haxe/encoder.ts"
import { Encoder } from "./haxe/encoder.ts"
import { HaxeDecodeError, HaxeEncodeError, HaxeException } from "./haxe/errors.ts"

export { IntMap, List, ObjectMap } from "./haxe/collections.ts"
export type { DecodeOptions, Unserializer } from "./haxe/decoder.ts"
export type { EncodeOptions, Serializer } from "./haxe/encoder.ts"
export { HaxeDecodeError, HaxeEncodeError, HaxeException } from "./haxe/errors.ts"
export type { AnyEnum, Class, Enum, Registry } from "./haxe/registry.ts"
export { makeEnum, makeRegistry } from "./haxe/registry.ts"

/**
 * Serializes a value. Fails if something in it has no Haxe form or a limit is passed.
 *
 * @example
 * HaxeSerializer.encode({ x: 1, tags: ["a", "a"] }) // Result.succeed("oy1:xi1y4:tagsay1:aR2hg")
 */
export const encode = (value: unknown, options?: EncodeOptions): Result.Result<string, HaxeEncodeError> => {
  const encoder = new Encoder(options)
  try {
    encoder.serialize(value)
    return Result.succeed(encoder.finish())
  } catch (thrown) {
    return Result.fail(encodeFailure(thrown))
  }
}

/** Serializes values one after another with shared caches, as repeated calls on one `haxe.Serializer` do. */
export const encodeAll = (
  values: Iterable<unknown>,
  options?: EncodeOptions
): Result.Result<string, HaxeEncodeError> => {
  const encoder = new Encoder(options)
  try {
    for (const value of values) encoder.serialize(value)
    return Result.succeed(encoder.finish())
  } catch (thrown) {
    return Result.fail(encodeFailure(thrown))
  }
}

/**
 * Reads the one value that the text holds. Fails with `HaxeException` if that is a serialized exception, and with
 * `HaxeDecodeError` if the text is malformed, names a type that is not registered or is past a limit.
 *
 * @example
 * HaxeSerializer.decode("oy1:xi1y1:yau2hg") // Result.succeed({ x: 1, y: [null, null] })
 */
export const decode = (
  text: string,
  options?: DecodeOptions
): Result.Result<unknown, HaxeDecodeError | HaxeException> => {
  if (typeof text !== "string") return Result.fail(notText())
  const decoder = new Decoder(text, options)
  try {
    const value = decoder.unserialize()
    return decoder.isAtEnd ? Result.succeed(value) : Result.fail(decoder.input.expected("the end of the text"))
  } catch (thrown) {
    return Result.fail(decodeFailure(thrown, decoder))
  }
}

/** Reads every value of a text that `encodeAll`, or repeated calls on one `haxe.Serializer`, wrote. */
export const decodeAll = (
  text: string,
  options?: DecodeOptions
): Result.Result<Array<unknown>, HaxeDecodeError | HaxeException> => {
  if (typeof text !== "string") return Result.fail(notText())
  const decoder = new Decoder(text, options)
  try {
    const values: Array<unknown> = []
    while (!decoder.isAtEnd) values.push(decoder.unserialize())
    return Result.succeed(values)
  } catch (thrown) {
    return Result.fail(decodeFailure(thrown, decoder))
  }
}

const notText = (): HaxeDecodeError =>
  new HaxeDecodeError({ reason: "Malformed", position: 0, message: "Expected a string: turn bytes into text first" })

/** Possible when `maxDepth` is raised past what the call stack holds. */
const isStackOverflow = (thrown: unknown): boolean => thrown instanceof RangeError && /call stack/.test(thrown.message)

const STACK_OVERFLOW = "Values are nested too deep for the call stack"

const encodeFailure = (thrown: unknown): HaxeEncodeError => {
  if (thrown instanceof HaxeEncodeError) return thrown
  if (isStackOverflow(thrown)) return new HaxeEncodeError({ reason: "TooDeep", message: STACK_OVERFLOW })
  return new HaxeEncodeError({ reason: "CustomFailed", message: "A getter or hxSerialize method threw", cause: thrown })
}

const decodeFailure = (thrown: unknown, { input: { position } }: Decoder): HaxeDecodeError | HaxeException => {
  if (thrown instanceof HaxeDecodeError || thrown instanceof HaxeException) return thrown
  if (isStackOverflow(thrown)) return new HaxeDecodeError({ reason: "TooDeep", position, message: STACK_OVERFLOW })
  const message = `An hxUnserialize method threw at position ${position}`
  return new HaxeDecodeError({ reason: "CustomFailed", position, message, cause: thrown })
}
