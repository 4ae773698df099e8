import * as Data from "effect/Data"

/** Why a handshake failed. */
export type Reason =
  /** The peer's certificate does not lead to a trusted authority, or is revoked or not for this use. */
  | "Untrusted"
  /** It has expired, or is not valid yet. */
  | "Expired"
  /** It is for another name. */
  | "NameMismatch"
  /** The client sent none, and one is required. */
  | "NoCertificate"
  /** The peer does not speak TLS, shares no version, cipher or application protocol, or sent an alert. */
  | "Protocol"

/** A handshake that TLS itself refused. `code` is OpenSSL's or Node's, such as `CERT_HAS_EXPIRED`. */
export class TlsError extends Data.TaggedError("TlsError")<{
  readonly reason: Reason
  readonly code: string
  readonly message: string
}> {}

const REASONS: ReadonlyMap<string, Reason> = new Map([
  ["CERT_HAS_EXPIRED", "Expired"],
  ["CERT_NOT_YET_VALID", "Expired"],
  ["ERR_TLS_CERT_ALTNAME_INVALID", "NameMismatch"],
  ["ERR_SSL_PEER_DID_NOT_RETURN_A_CERTIFICATE", "NoCertificate"]
])

/** OpenSSL's `message` is a dump of its error stack, and its `reason` the words. */
export const wordsOf = (error: Error): string => {
  const { library, reason } = error as { readonly library?: unknown; readonly reason?: unknown }
  return library !== undefined && typeof reason === "string" ? reason : error.message.trim()
}

const make = (code: string, otherwise: Reason, words: string): TlsError =>
  new TlsError({ reason: REASONS.get(code) ?? otherwise, code, message: `TLS handshake ${code}: ${words}` })

export const badCertificate = (code: string, words: string = "the peer's certificate was refused"): TlsError =>
  make(code, "Untrusted", words)

export const refused = (error: Error): TlsError =>
  make(String((error as { readonly code?: unknown }).code ?? "UNKNOWN"), "Protocol", wordsOf(error))
