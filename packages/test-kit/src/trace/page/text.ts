/** Numbers, times and bytes as the page shows them. */
import type { Endpoint } from "../../world/event.ts"

export interface Text {
  /** Spells out the characters that would be invisible, or would reorder the text around them. */
  printable(text: string, keepLines?: boolean): string
  count(count: number, noun: string): string
  millis(micros: number): string
  duration(micros: number): string
  endpoint(end: Endpoint): string
  bytes(base64: string, limit?: number): Uint8Array
  /** With U+FFFD for what is not UTF-8. */
  utf8(bytes: Uint8Array): string
  isText(bytes: Uint8Array): boolean
  hex(bytes: Uint8Array): string
  /** One line: the start of a payload, as text if it is text. */
  preview(base64: string): string
}

export const makeText = (): Text => {
  const PREVIEW_BYTES = 120
  const PREVIEW_HEX_BYTES = 24
  const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true })
  const whole = new Intl.NumberFormat("en")
  const fixed = new Intl.NumberFormat("en", { minimumFractionDigits: 3 })
  const rounded = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 })

  const text: Text = {
    printable: (raw, keepLines) =>
      raw.replace(/[\p{Cc}\p{Cf}]/gu, (c) => {
        if (keepLines && (c === "\n" || c === "\t")) return c
        const code = c.codePointAt(0)!
        return ESCAPES[c] ?? (code < 0x80 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`)
      }),
    count: (count, noun) => `${whole.format(count)} ${noun}${count === 1 ? "" : "s"}`,
    millis: (micros) => fixed.format(micros / 1000),
    duration: (micros) => {
      if (micros < 1000) return `${rounded.format(micros)} µs`
      return micros < 1e6 ? `${rounded.format(micros / 1000)} ms` : `${rounded.format(micros / 1e6)} s`
    },
    endpoint: ({ host, port }) => (port === 0 ? host : host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`),
    bytes: (base64, limit = Infinity) => {
      const binary = atob(base64.slice(0, 4 * Math.ceil(limit / 3)))
      const bytes = new Uint8Array(Math.min(limit, binary.length))
      for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i)
      return bytes
    },
    utf8: (bytes) => decoder.decode(bytes),
    // A packet may begin or end in the middle of a character.
    isText: (bytes) => {
      const inner = text.utf8(bytes).replace(/^\ufffd{1,3}(?=[^\ufffd]{4})|(?<=[^\ufffd]{4})\ufffd$/g, "")
      return !/[^\P{Cc}\t\n\r]|\ufffd/u.test(inner)
    },
    hex: (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" "),
    preview: (base64) => {
      const head = text.bytes(base64, PREVIEW_BYTES)
      if (text.isText(head)) return text.printable(text.utf8(head)) + (head.length === PREVIEW_BYTES ? "…" : "")
      return text.hex(head.subarray(0, PREVIEW_HEX_BYTES)) + (head.length > PREVIEW_HEX_BYTES ? " …" : "")
    }
  }
  return text
}
