/**
 * How a path, which on Linux is bytes, is held in a string. What is UTF-8 is decoded. Each other byte, 0x80 to 0xFF,
 * becomes the lone surrogate U+DC80 to U+DCFF, which no UTF-8 decodes to. So each path has exactly one string.
 *
 * @module
 */

const ESCAPE = 0xdc00
const LONE_SURROGATE = /\p{Surrogate}/u
const ESCAPED_BYTE = /([\udc80-\udcff])/u

const encoder = new TextEncoder()
const decoder = new TextDecoder("utf-8", { ignoreBOM: true })

/** The length of the UTF-8 sequence that begins at `at`, or 0 if none does. */
const sequenceAt = (bytes: Uint8Array, at: number): number => {
  const first = bytes[at]!
  if (first < 0x80) return 1
  if (first < 0xc2 || first > 0xf4) return 0
  const length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4
  for (let i = 1; i < length; i++) if (((bytes[at + i] ?? 0) & 0xc0) !== 0x80) return 0
  // These bounds leave out overlong forms, surrogates and what lies past U+10FFFF.
  const lowest = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80
  const highest = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf
  return bytes[at + 1]! >= lowest && bytes[at + 1]! <= highest ? length : 0
}

/** The string for a path's bytes. */
export const decodePath = (bytes: Uint8Array): string => {
  const plain = decoder.decode(bytes)
  if (!plain.includes("\ufffd")) return plain
  let path = ""
  let start = 0
  for (let at = 0; at < bytes.length;) {
    const length = sequenceAt(bytes, at)
    if (length === 0) {
      path += decoder.decode(bytes.subarray(start, at)) + String.fromCharCode(ESCAPE + bytes[at]!)
      start = at + 1
    }
    at += length || 1
  }
  return path + decoder.decode(bytes.subarray(start))
}

/** Whether a path is well-formed text, so that its bytes are simply its UTF-8. */
export const isText = (path: string): boolean => !LONE_SURROGATE.test(path)

/** The bytes of a path that `isEncodable`. */
export const encodePath = (path: string): Uint8Array => {
  if (isText(path)) return encoder.encode(path)
  const bytes = new Uint8Array(3 * path.length)
  let length = 0
  path.split(ESCAPED_BYTE).forEach((piece, index) => {
    if (index % 2 === 1) bytes[length++] = piece.charCodeAt(0) - ESCAPE
    else length += encoder.encodeInto(piece, bytes.subarray(length)).written
  })
  return bytes.slice(0, length)
}

/**
 * Whether `decodePath` can give this string. Any other would be a second name for some file: one with another lone
 * surrogate, or with escaped bytes that together are UTF-8.
 */
export const isEncodable = (path: string): boolean => isText(path) || decodePath(encodePath(path)) === path
