import type { Data } from "../ByteStream.ts"
import { BadArgument } from "./arguments.ts"

const encoder = new TextEncoder()

// `instanceof` alone would refuse bytes from another realm, such as a vm context.
const isBytes = (value: unknown): value is Uint8Array =>
  value instanceof Uint8Array ||
  (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array")

const isPiece = (value: unknown): value is Uint8Array | string => typeof value === "string" || isBytes(value)

export const isData = (value: unknown): value is Data =>
  isPiece(value) || (Array.isArray(value) && value.findIndex((piece) => !isPiece(piece)) < 0)

export const badData = (value: unknown): BadArgument =>
  new BadArgument("data", "a Uint8Array, a string or an array of them", value)

/** The bytes of `data` in one piece, which may be the caller's own buffer. Throws a `BadArgument`. */
export const toBytes = (data: Data): Uint8Array => {
  if (!isData(data)) throw badData(data)
  if (typeof data === "string") return encoder.encode(data)
  if (isBytes(data)) return data
  const pieces = data.map(toBytes)
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0))
  pieces.reduce((offset, piece) => (bytes.set(piece, offset), offset + piece.length), 0)
  return bytes
}
