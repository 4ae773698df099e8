// Haxe's Bytes are unpadded base64 in an alphabet of their own, which Effect's Encoding module cannot be given.

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789%:"
const CODES = Uint8Array.from(ALPHABET, (digit) => digit.charCodeAt(0))
const DIGITS = Int8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)))

export const encodedLength = (bytes: number): number => Math.ceil((bytes * 4) / 3)

/** Bytes in one call of `String.fromCharCode`: a multiple of 3, and far below the limit on arguments. */
const BLOCK = 3072

export const encode = (bytes: Uint8Array): string => {
  let text = ""
  for (let start = 0; start < bytes.length; start += BLOCK) {
    const end = Math.min(start + BLOCK, bytes.length)
    const codes = new Array<number>(encodedLength(end - start))
    let at = 0
    for (let i = start; i < end; i += 3) {
      const bits = (bytes[i]! << 16) | (i + 1 < end ? bytes[i + 1]! << 8 : 0) | (i + 2 < end ? bytes[i + 2]! : 0)
      codes[at++] = CODES[bits >> 18]!
      codes[at++] = CODES[(bits >> 12) & 63]!
      if (i + 1 < end) codes[at++] = CODES[(bits >> 6) & 63]!
      if (i + 2 < end) codes[at++] = CODES[bits & 63]!
    }
    text += String.fromCharCode.apply(null, codes)
  }
  return text
}

/** Decodes `text` from `start` to `end`, or gives `undefined` if that is not base64. */
export const decode = (text: string, start: number, end: number): Uint8Array | undefined => {
  // The php target pads.
  for (let pads = 0; pads < 2 && end > start && text.charCodeAt(end - 1) === 0x3d; pads++) end--
  const rest = (end - start) & 3
  if (rest === 1) return undefined
  const bytes = new Uint8Array(Math.floor(((end - start) * 3) / 4))
  // A digit outside the alphabet is -1 and a code past ASCII sets a high bit, so both are checked once, at the end.
  let allBits = 0
  let allCodes = 0
  let at = 0
  let i = start
  for (const whole = end - rest; i < whole; i += 4) {
    const a = text.charCodeAt(i)
    const b = text.charCodeAt(i + 1)
    const c = text.charCodeAt(i + 2)
    const d = text.charCodeAt(i + 3)
    const bits = (DIGITS[a & 127]! << 18) | (DIGITS[b & 127]! << 12) | (DIGITS[c & 127]! << 6) | DIGITS[d & 127]!
    allCodes |= a | b | c | d
    allBits |= bits
    bytes[at++] = bits >> 16
    bytes[at++] = bits >> 8
    bytes[at++] = bits
  }
  let tail = 0
  for (let shift = 18; i < end; i++, shift -= 6) {
    const code = text.charCodeAt(i)
    allCodes |= code
    tail |= DIGITS[code & 127]! << shift
  }
  if (rest > 1) bytes[at++] = tail >> 16
  if (rest > 2) bytes[at] = tail >> 8
  return (allBits | tail) < 0 || allCodes > 127 ? undefined : bytes
}
