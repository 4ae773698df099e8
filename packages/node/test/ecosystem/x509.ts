/** Makes X.509 certificates (RFC 5280) with new P-256 keys. `node:crypto` can sign one, but cannot encode it. */
import { generateKeyPairSync, randomBytes, sign, X509Certificate } from "node:crypto"
import { isIPv4 } from "node:net"

/** A certificate and its key, both as PEM. */
export interface Identity {
  readonly cert: Buffer
  readonly key: Buffer
}

export interface CertificateOptions {
  /** Host names and IPv4 addresses. */
  readonly altNames?: ReadonlyArray<string>
  /** Without one, the certificate is self-signed and an authority. */
  readonly issuer?: Identity
  readonly isAuthority?: boolean
  /** Default: in a year. */
  readonly notAfter?: Date
}

const DAY = 86_400_000

/** One DER value of less than 64 KiB. */
const der = (tag: number, ...parts: ReadonlyArray<Uint8Array>): Buffer => {
  const body = Buffer.concat(parts)
  const size = body.length
  const length = size < 0x80 ? [size] : size < 0x100 ? [0x81, size] : [0x82, size >> 8, size & 0xff]
  return Buffer.concat([Uint8Array.of(tag, ...length), body])
}
const sequence = (...parts: ReadonlyArray<Uint8Array>): Buffer => der(0x30, ...parts)
const oid = (hex: string): Buffer => der(0x06, Buffer.from(hex, "hex"))

const ECDSA_WITH_SHA256 = sequence(oid("2a8648ce3d040302"))
const COMMON_NAME = oid("550403")
const SUBJECT_ALT_NAME = oid("551d11")
const BASIC_CONSTRAINTS = oid("551d13")
const VERSION_3 = der(0xa0, der(0x02, Uint8Array.of(2)))
const TRUE = der(0x01, Uint8Array.of(0xff))

const name = (common: string): Buffer => sequence(der(0x31, sequence(COMMON_NAME, der(0x0c, Buffer.from(common)))))

/** UTCTime up to 2049, and GeneralizedTime after it. */
const time = (date: Date): Buffer => {
  const digits = date.toISOString().replace(/[-T:]|\.\d+/g, "")
  return date.getUTCFullYear() < 2050 ? der(0x17, Buffer.from(digits.slice(2))) : der(0x18, Buffer.from(digits))
}

const altName = (host: string): Buffer =>
  isIPv4(host) ? der(0x87, Uint8Array.from(host.split("."), Number)) : der(0x82, Buffer.from(host))

export const makeCertificate = (commonName: string, options: CertificateOptions = {}): Identity => {
  const { altNames = [], issuer, isAuthority = !issuer, notAfter = new Date(Date.now() + 365 * DAY) } = options
  const { privateKey, publicKey } = generateKeyPairSync("ec", {
    namedCurve: "P-256",
    publicKeyEncoding: { type: "spki", format: "der" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" }
  })
  const extensions = [sequence(BASIC_CONSTRAINTS, TRUE, der(0x04, isAuthority ? sequence(TRUE) : sequence()))]
  if (altNames.length > 0) extensions.push(sequence(SUBJECT_ALT_NAME, der(0x04, sequence(...altNames.map(altName)))))
  const signed = sequence(
    VERSION_3,
    der(0x02, Uint8Array.of(1), randomBytes(8)),
    ECDSA_WITH_SHA256,
    name(issuer ? new X509Certificate(issuer.cert).subject.slice("CN=".length) : commonName),
    sequence(time(new Date(Math.min(Date.now(), notAfter.getTime()) - DAY)), time(notAfter)),
    name(commonName),
    publicKey,
    der(0xa3, sequence(...extensions))
  )
  const signature = der(0x03, Uint8Array.of(0), sign("sha256", signed, issuer?.key ?? privateKey))
  const cert = new X509Certificate(sequence(signed, ECDSA_WITH_SHA256, signature))
  return { cert: Buffer.from(cert.toString()), key: Buffer.from(privateKey) }
}
