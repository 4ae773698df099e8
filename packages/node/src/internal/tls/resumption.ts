/**
 * What both sides need to resume safely. A resumed handshake checks no certificate, so a session may be used only under
 * the settings that judged it, and only while the certificates that it rests on are valid.
 */
import { createHash } from "node:crypto"
import type * as tls from "node:tls"
import type { Credentials } from "../../NodeTls.ts"

/** The options that decide whom a side trusts, and who it is. */
const TRUST_OPTIONS = [
  "allowPartialTrustChain",
  "ca",
  "cert",
  "ciphers",
  "crl",
  "maxVersion",
  "minVersion",
  "pfx",
  "secureOptions",
  "secureProtocol",
  "sessionIdContext",
  "sigalgs"
] as const

const canonical = (value: unknown): unknown => {
  if (typeof value === "string") return Buffer.from(value).toString("base64")
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64")
  if (Array.isArray(value)) return value.map(canonical)
  // An element of `pfx` may be `{ buf, passphrase }`.
  return typeof value === "object" && value !== null ? canonical((value as tls.PxfObject).buf) : value
}

/** Equal for equal settings, in any process. It has the 32 characters that a session id context may have. */
export const trustDigest = (credentials: Credentials, ...others: ReadonlyArray<string | boolean>): string =>
  createHash("sha256")
    .update(JSON.stringify([others, TRUST_OPTIONS.map((name) => canonical(credentials[name]))]))
    .digest("base64")
    .slice(0, 32)

/**
 * When each certificate of the peer's chain expires, its own first. Only a full handshake has the chain, and on some
 * versions of Node `getPeerX509Certificate` empties it, so this has to come first.
 */
export const expiriesOf = (socket: tls.TLSSocket): Array<number> => {
  const chain = new Set<tls.DetailedPeerCertificate>()
  let each: tls.DetailedPeerCertificate | undefined = socket.getPeerCertificate(true)
  // A root is its own issuer.
  for (; each?.valid_to !== undefined && !chain.has(each); each = each.issuerCertificate) chain.add(each)
  return Array.from(chain, ({ valid_to }) => Date.parse(valid_to))
}

/** The first of `expiries` from `start` on. An earlier one is of a spare certificate, which the check did not use. */
export const firstExpiry = (expiries: ReadonlyArray<number>, start: number): number =>
  Math.min(...expiries.filter((time) => time + 1000 > start))
