/**
 * Internet addresses, and their text and binary forms.
 *
 * @module
 */

/** The IP version. */
export type Family = 4 | 6

/** One end of a TCP connection or a datagram. `host` is always an IP address, never a name. */
export interface Address {
  readonly host: string
  readonly port: number
  readonly family: Family
}

/** The longest IPv6 address with a zone; anything longer is refused unread. */
const MAX_LENGTH = 128
const OCTET = /^(?:0|[1-9]\d{0,2})$/
const GROUP = /^[\da-f]{1,4}$/i
/** An interface's index or name. Linux allows a name 15 bytes, and in them any symbol but `/` and `%`. */
const ZONE = /^(?:[\w.:-]+|[!-$&-.0-~\p{L}\p{M}\p{S}]{1,15})$/u

const parseV4 = (text: string): Array<number> | undefined => {
  const parts = text.split(".")
  if (parts.length !== 4 || !parts.every((part) => OCTET.test(part) && Number(part) <= 255)) return undefined
  return parts.map(Number)
}

const parseGroups = (text: string, isLast: boolean): Array<number> | undefined => {
  const groups = text === "" ? [] : text.split(":")
  const dotted = isLast && groups.at(-1)?.includes(".") ? parseV4(groups.pop()!) : []
  if (dotted === undefined || !groups.every((group) => GROUP.test(group))) return undefined
  return [...groups.map((group) => parseInt(group, 16)).flatMap((word) => [word >> 8, word & 0xff]), ...dotted]
}

const parseV6 = (text: string): Array<number> | undefined => {
  const [address = "", ...zones] = text.split("%")
  if (zones.length > 1 || !zones.every((zone) => ZONE.test(zone))) return undefined
  const [before = "", after, ...more] = address.split("::")
  const head = parseGroups(before, after === undefined)
  const tail = parseGroups(after ?? "", true)
  if (more.length > 0 || head === undefined || tail === undefined) return undefined
  const gap = 16 - head.length - tail.length
  if (after === undefined ? gap !== 0 : gap < 2) return undefined
  return [...head, ...new Array<number>(gap).fill(0), ...tail]
}

const parse = (text: string): Array<number> | undefined => {
  if (typeof text !== "string" || text.length > MAX_LENGTH) return undefined
  return text.includes(":") ? parseV6(text) : parseV4(text)
}

/** The 4 or 16 bytes of an IP address, as `uv_inet_pton`, or `undefined` for other text. A zone is left out. */
export const parseIP = (text: string): Uint8Array | undefined => {
  const bytes = parse(text)
  return bytes && Uint8Array.from(bytes)
}

/** The usual text of 4 or 16 address bytes, as `uv_inet_ntop`, or `undefined` for another length. */
export const formatIP = (bytes: Uint8Array): string | undefined => {
  if (bytes.length === 4) return bytes.join(".")
  if (bytes.length !== 16) return undefined
  const words = Array.from({ length: 8 }, (_, i) => (bytes[2 * i]! << 8) | bytes[2 * i + 1]!)
  // The first longest run of two or more zero words becomes "::".
  let start = 0
  let length = 0
  for (let i = 0, run = 0; i < 8; i++) {
    run = words[i] === 0 ? run + 1 : 0
    if (run > length) [start, length] = [i - run + 1, run]
  }
  if (start === 0 && length === 5 && words[5] === 0xffff) return `::ffff:${bytes.subarray(12).join(".")}`
  if (start === 0 && length === 6) return `::${bytes.subarray(12).join(".")}`
  const hex = (from: number, to: number): string =>
    words
      .slice(from, to)
      .map((word) => word.toString(16))
      .join(":")
  return length < 2 ? hex(0, 8) : `${hex(0, start)}::${hex(start + length, 8)}`
}

/**
 * The one spelling of an IP address that the kernel would report, or `undefined` for other text.
 *
 * @example
 * Address.normalizeIP("0:0:0:0:0:0:0:1") // "::1"
 */
export const normalizeIP = (text: string): string | undefined => {
  const bytes = parse(text)
  if (bytes?.length !== 16) return bytes && text
  const zone = text.indexOf("%")
  return formatIP(Uint8Array.from(bytes))! + (zone < 0 ? "" : text.slice(zone))
}

/** 4 or 6 for an IP address, and 0 for any other text. */
export const isIP = (text: string): 0 | Family => {
  const bytes = parse(text)
  return bytes === undefined ? 0 : bytes.length === 4 ? 4 : 6
}

/** Whether the text is an IPv4 address in dotted decimal, without leading zeros. */
export const isIPv4 = (text: string): boolean => isIP(text) === 4

/** Whether the text is an IPv6 address, with or without a zone. */
export const isIPv6 = (text: string): boolean => isIP(text) === 6

/** `127.0.0.1:80` or `[::1]:80`. */
export const format = ({ host, port }: { readonly host: string; readonly port: number }): string =>
  host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`
