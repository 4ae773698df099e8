/** A frame is two digits that give its whole size, the message, and a NUL. */
import * as Result from "#effect/Result"
import { RemotingError } from "./errors.ts"

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
const VALUES = new Map(Array.from(DIGITS, (digit, value) => [digit.charCodeAt(0), value]))

/** The size of the largest frame, header and NUL included. */
export const MAX_MESSAGE_LENGTH = 4095
/** The header and the NUL. */
export const OVERHEAD = 3

const encoder = new TextEncoder()
const decoder = new TextDecoder("utf-8", { ignoreBOM: true })

export const tooBig = (): RemotingError =>
  new RemotingError({ reason: "TooBig", message: `Message is too big: a frame holds ${MAX_MESSAGE_LENGTH} bytes` })

/** The character codes of the header for a frame of `length` bytes, header and NUL included. */
export const encodeMessageLength = (
  length: number
): Result.Result<{ readonly c1: number; readonly c2: number }, RemotingError> => {
  if (length > MAX_MESSAGE_LENGTH) return Result.fail(tooBig())
  return Number.isInteger(length) && length >= 0
    ? Result.succeed({ c1: DIGITS.charCodeAt(length >> 6), c2: DIGITS.charCodeAt(length & 63) })
    : Result.fail(new RemotingError({ reason: "InvalidHeader", message: `Invalid message length ${length}` }))
}

/** The frame size that two character codes stand for, or `undefined` if either is no digit. */
export const messageLength = (c1: number, c2: number): number | undefined => {
  const high = VALUES.get(c1)
  const low = VALUES.get(c2)
  return high === undefined || low === undefined ? undefined : (high << 6) | low
}

export const toFrame = (message: string): Result.Result<string, RemotingError> => {
  const isPlain = message.length > MAX_MESSAGE_LENGTH || /^\p{ASCII}*$/u.test(message)
  const size = isPlain ? message.length : encoder.encode(message).length
  return Result.map(encodeMessageLength(size + OVERHEAD), ({ c1, c2 }) => `${String.fromCharCode(c1, c2)}${message}\0`)
}

export const measureFrame = (bytes: Uint8Array): number | RemotingError => {
  if (bytes.length < 2) return 0
  const length = messageLength(bytes[0]!, bytes[1]!)
  if (length !== undefined && length >= OVERHEAD) return length
  const header = JSON.stringify(String.fromCharCode(bytes[0]!, bytes[1]!))
  return new RemotingError({
    reason: "InvalidHeader",
    message: `Invalid header ${header}: the peer does not speak Haxe remoting, or is out of step`
  })
}

export const fromFrame = (frame: Uint8Array): Result.Result<string, RemotingError> =>
  frame[frame.length - 1] === 0
    ? Result.succeed(decoder.decode(frame.subarray(2, -1)))
    : Result.fail(new RemotingError({ reason: "InvalidMessage", message: "Invalid message: it does not end in NUL" }))
