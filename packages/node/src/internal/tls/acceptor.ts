import * as Args from "@effect-uv/core/driver/arguments"
import { createHash } from "node:crypto"
import { EventEmitter } from "node:events"
import type { Duplex } from "node:stream"
import * as tls from "node:tls"
import type { Credentials, ServerOptions } from "../../NodeTls.ts"
import { badCertificate, type TlsError } from "./error.ts"
import type { Outcome, Peer } from "./handshake.ts"
import { expiriesOf, firstExpiry, trustDigest } from "./resumption.ts"
import { loading } from "./settings.ts"

/** Node cannot be told to set no timer of its own. This one is 24 days, and keeps no process alive. */
const NEVER = 2 ** 31 - 1

/** What all names of one server share. */
export interface Policy {
  readonly alpn: Array<string> | undefined
  readonly clientCertificate: NonNullable<ServerOptions["clientCertificate"]>
}

/** The server's side for one set of credentials. It resumes only sessions that an equal one has made. */
export class Acceptor {
  /** It never listens. It holds the context, and the keys of session tickets. */
  private readonly server: tls.Server
  private readonly policy: Policy
  /** When the first authority expires that has vouched for a client under the present ticket keys. */
  private ticketsValidUntil = Infinity

  /** Throws a `BadArgument` for `option`. `name` is the key in `serverNames`, or `""`. */
  constructor(option: string, name: string, credentials: Credentials, policy: Policy) {
    const { alpn, clientCertificate } = policy
    const { ca, cert, key, pfx } = credentials
    if (!pfx && !(cert && key)) throw new Args.BadArgument(option, "an object with cert and key, or with pfx", {})
    // Otherwise a certificate from any public authority would do.
    if (clientCertificate !== "none" && !ca) throw new Args.BadArgument("ca", "given with clientCertificate", ca)
    this.policy = policy
    this.server = loading(option, () =>
      tls.createServer({
        ...credentials,
        // OpenSSL makes a full handshake for a session of another context, also when `ticketKeys` are shared.
        sessionIdContext: trustDigest(credentials, name, clientCertificate),
        ALPNProtocols: alpn,
        SNICallback: undefined,
        requestCert: clientCertificate !== "none",
        rejectUnauthorized: clientCertificate === "required",
        handshakeTimeout: NEVER
      })
    )
  }

  accept(wire: Duplex, serverName: string | undefined, outcome: Outcome): void {
    const start = Date.now()
    if (start >= this.ticketsValidUntil) this.replaceTicketKeys()
    const onSecure = (socket: tls.TLSSocket): void => {
      const issuers = socket.authorized && !socket.isSessionReused() ? expiriesOf(socket).slice(1) : []
      const peerCertificate = socket.getPeerX509Certificate()
      // Some versions of Node call a resumed client authorized although it never had a certificate.
      const peer = { serverName, peerCertificate, isVerified: socket.authorized && peerCertificate !== undefined }
      const refusal = this.refusal(socket, peer)
      if (refusal !== undefined) {
        outcome.refuse(refusal)
        return void socket.on("error", () => {}).destroy()
      }
      this.ticketsValidUntil = Math.min(this.ticketsValidUntil, firstExpiry(issuers, start))
      outcome.succeed(socket, peer)
    }
    // The server's events do not say which connection they are for, so each gets a view of it with its own `emit`.
    const view = Object.assign(Object.create(this.server) as tls.Server, {
      emit: (event: string, first: unknown, second: unknown): boolean => {
        if (event === "tlsClientError") outcome.fail(second as tls.TLSSocket, first as Error)
        if (event === "secureConnection") onSecure(first as tls.TLSSocket)
        return true
      }
    })
    EventEmitter.prototype.emit.call(view, "connection", wire)
  }

  private refusal(socket: tls.TLSSocket, { isVerified, peerCertificate }: Peer): TlsError | undefined {
    if (peerCertificate === undefined) {
      const isRequired = this.policy.clientCertificate === "required"
      return isRequired ? badCertificate("ERR_SSL_PEER_DID_NOT_RETURN_A_CERTIFICATE") : undefined
    }
    if (!isVerified) return badCertificate(String(socket.authorizationError))
    const hasExpired = socket.isSessionReused() && Date.now() >= Date.parse(peerCertificate.validTo)
    return hasExpired ? badCertificate("CERT_HAS_EXPIRED") : undefined
  }

  /**
   * A ticket holds the client's certificate but not its issuers, so all tickets end when one of those expires. The new
   * keys are derived, so that servers which share `ticketKeys` and see the same authority still agree.
   */
  private replaceTicketKeys(): void {
    const hash = createHash("sha384").update(this.server.getTicketKeys()).update(String(this.ticketsValidUntil))
    this.server.setTicketKeys(hash.digest())
    this.ticketsValidUntil = Infinity
  }
}
