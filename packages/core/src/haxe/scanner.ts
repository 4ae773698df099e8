import * as base64 from "./base64.ts"
import { clip, HaxeDecodeError } from "./errors.ts"

const PLUS = 0x2b
const MINUS = 0x2d
const DOT = 0x2e
const ZERO = 0x30
const NINE = 0x39
const COLON = 0x3a

/** Digits that a double always holds exactly. */
const EXACT_DIGITS = 15
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`))

const TEXT_DATE = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/

/** Reads what follows the tag of a value that holds no other. Methods throw `HaxeDecodeError`. */
export class Scanner {
  readonly text: string
  position = 0

  constructor(text: string) {
    this.text = text
  }

  fail(what: string, position: number, reason: HaxeDecodeError["reason"] = "Malformed"): HaxeDecodeError {
    return new HaxeDecodeError({ reason, position, message: `${what} at position ${position}` })
  }

  expected(what: string, position: number = this.position): HaxeDecodeError {
    const code = this.text.codePointAt(position)
    if (code === undefined) return this.fail(`Expected ${what} but the text ends`, position)
    const isVisible = code > 0x20 && code < 0x7f
    const found = isVisible ? `'${this.text[position]}'` : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`
    const hint = code === 0xfeff ? " (a byte-order mark)" : ""
    return this.fail(`Expected ${what} but found ${found}${hint}`, position)
  }

  /** The next character's code, or -1 at the end. Reading past the end would put V8 on its slow path for good. */
  peek(): number {
    return this.position < this.text.length ? this.text.charCodeAt(this.position) : -1
  }

  /** Steps over the character if it comes next. */
  skip(code: number): boolean {
    if (this.peek() !== code) return false
    this.position++
    return true
  }

  colon(): void {
    if (!this.skip(COLON)) throw this.expected("':'")
  }

  natural(): number {
    const { position: start, text } = this
    let value = 0
    let at = start
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code < ZERO || code > NINE) break
      value = value * 10 + (code - ZERO)
    }
    if (at === start) throw this.expected("a digit")
    this.position = at
    return at - start > EXACT_DIGITS ? Number(text.slice(start, at)) : value
  }

  integer(): number {
    return this.skip(MINUS) ? 0 - this.natural() : this.natural()
  }

  float(): number {
    const { position: start, text } = this
    const sign = this.skip(MINUS) ? -1 : 1
    let mantissa = 0
    let digits = 0
    let point = -1
    let isPlain = true
    let at = this.position
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code >= ZERO && code <= NINE) {
        mantissa = mantissa * 10 + (code - ZERO)
        digits++
      } else if (code === DOT && point < 0) point = digits
      else if ((code >= PLUS && code < ZERO) || code === 0x65 || code === 0x45) isPlain = false
      else break
    }
    this.position = at
    if (digits === 0) throw this.expected("a number", start)
    // Both operands are exact, so the quotient is rounded correctly.
    if (isPlain && digits <= EXACT_DIGITS) return (sign * mantissa) / POWERS_OF_TEN[point < 0 ? 0 : digits - point]!
    const written = text.slice(start, at)
    // Targets that print through the C locale can write a decimal comma.
    const value = Number(isPlain ? written : written.replace(",", "."))
    if (Number.isNaN(value)) throw this.fail(`Invalid number ${clip(written)}`, start)
    return value
  }

  /** Reads `N:` and steps over the N characters after it. Gives the position of the first. */
  private span(what: string): number {
    const lengthAt = this.position
    const length = this.natural()
    this.colon()
    const start = this.position
    if (length > this.text.length - start) {
      throw this.fail(`The text ends within ${what} that is to hold ${length} characters`, lengthAt)
    }
    this.position += length
    return start
  }

  string(): string {
    const start = this.span("a string")
    let value = this.text.slice(start, this.position)
    if (value.includes("+")) value = value.replaceAll("+", " ")
    if (!value.includes("%")) return value
    try {
      return decodeURIComponent(value)
    } catch {
      throw this.fail("Invalid escape or invalid UTF-8 in the string", start)
    }
  }

  bytes(): Uint8Array {
    const start = this.span("a Bytes value")
    const bytes = base64.decode(this.text, start, this.position)
    if (bytes === undefined) throw this.fail("Invalid base64 in the Bytes value", start)
    return bytes
  }

  date(): Date {
    const { position: start, text } = this
    const parts = text[start + 4] === "-" ? TEXT_DATE.exec(text.slice(start, start + 19)) : null
    if (parts !== null) this.position += 19
    // Without an offset, the ISO form is local time, as Haxe's old form is.
    const date = new Date(parts === null ? this.float() : parts[0].replace(" ", "T"))
    if (Number.isNaN(date.getTime())) throw this.fail("Invalid date", start)
    return date
  }
}
