import * as Data from "effect/Data"

/** A value that has no Haxe form, or that is past a limit. */
export class HaxeEncodeError extends Data.TaggedError("HaxeEncodeError")<{
  readonly reason: "Unsupported" | "TooDeep" | "TooLong" | "CustomFailed"
  readonly message: string
  /** With `CustomFailed`, what an `hxSerialize` method or a getter threw. */
  readonly cause?: unknown
}> {}

/** Text that is not Haxe's format, names a type that is not registered, or is past a limit. */
export class HaxeDecodeError extends Data.TaggedError("HaxeDecodeError")<{
  readonly reason: "Malformed" | "UnknownType" | "TooDeep" | "TooManyNulls" | "CustomFailed"
  readonly message: string
  /** The offset in the text, from 0, where the fault lies. */
  readonly position: number
  /** With `CustomFailed`, what an `hxUnserialize` method threw. */
  readonly cause?: unknown
}> {}

/**
 * A thrown Haxe value, which may be of any type. Decoding the `x` tag fails with one, as does a call whose remote
 * method threw. Encoding one writes the `x` tag.
 */
export class HaxeException<A = unknown> extends Data.TaggedError("HaxeException")<{
  readonly value: A
  readonly message: string
}> {
  constructor(options: { readonly value: A }) {
    super({ value: options.value, message: summarize(options.value) })
  }
}

/** A fault of a remoting connection or of one message on it. */
export class RemotingError extends Data.TaggedError("RemotingError")<{
  /**
   * - `Closed`: the connection has ended, or its stream has failed.
   * - `TooBig`: the message is past the protocol's 4,095 bytes, and was not sent.
   * - `InvalidHeader`, `InvalidMessage`: the bytes are not a frame.
   * - `InvalidData`: the frame is not the request or the answer that it has to be.
   * - `UnexpectedAnswer`: an answer came that no call awaits.
   * - `Overflow`: the peer sent more requests than `maxPendingBytes` holds.
   * - `HookFailed`: `encodeData` or `decodeData` threw.
   */
  readonly reason:
    | "Closed"
    | "TooBig"
    | "InvalidHeader"
    | "InvalidMessage"
    | "InvalidData"
    | "UnexpectedAnswer"
    | "Overflow"
    | "HookFailed"
  readonly message: string
  /** The stream's `UvError`, or what a hook threw. */
  readonly cause?: unknown
}> {}

/** Looks one level deep at most: a decoded value can be cyclic, or vast once its references are followed. */
const summarize = (value: unknown): string => {
  if (typeof value === "function") return `A thrown type: ${value.name}`
  if (typeof value !== "object" || value === null) return String(value)
  const { _tag, message } = value as { _tag?: unknown; message?: unknown }
  const parts = [_tag, message].filter((part) => typeof part === "string" && part !== "")
  return parts.length > 0 ? parts.join(": ") : "A thrown object: see the `value` field"
}

/** Cuts text that came from outside, so that a message that quotes it stays short. */
export const clip = (text: string, length = 80): string => {
  if (text.length <= length) return text
  const last = text.charCodeAt(length - 1)
  const splitsPair = last >= 0xd800 && last <= 0xdbff
  return `${text.slice(0, splitsPair ? length - 1 : length)}...`
}

/** Reads a limit from options. NaN would switch a limit off without a word, so a bad one is a defect. */
export const limit = (name: string, value: number | undefined, fallback: number, least = 0): number => {
  if (value === undefined) return fallback
  if (value >= least && (Number.isInteger(value) || value === Infinity)) return value
  throw new RangeError(`${name} must be an integer of at least ${least}, or Infinity; got ${String(value)}`)
}
