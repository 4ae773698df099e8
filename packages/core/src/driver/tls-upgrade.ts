/**
 * The port for `reader.upgrade` of Effect 4's `Socket`. Core has no TLS of its own: `NodeTls.layerUpgrade` provides it.
 *
 * @module
 */
import * as Context from "#effect/Context"
import type * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Redacted from "effect/Redacted"
import type { ByteStream } from "../ByteStream.ts"

/** PEM, as text or as bytes. */
export type Pem = string | Uint8Array

/** Effect 4's `TlsUpgradeOptions`. */
export interface UpgradeOptions {
  readonly servername?: string | undefined
  readonly key?: Redacted.Redacted<Pem> | ReadonlyArray<Redacted.Redacted<Pem>> | undefined
  readonly cert?: Pem | ReadonlyArray<Pem> | undefined
  readonly ca?: Pem | ReadonlyArray<Pem> | undefined
  readonly passphrase?: Redacted.Redacted<string> | undefined
  readonly alpnProtocols?: ReadonlyArray<string> | undefined
  readonly requestCert?: boolean | undefined
  readonly rejectUnauthorized?: boolean | undefined
}

/** Both sides of a handshake. Bad options leave the stream as it was. Any other failure, or an interruption, closes it. */
export interface Handshakes {
  connect(
    stream: ByteStream,
    options: UpgradeOptions & { readonly servername: string }
  ): Effect.Effect<ByteStream, unknown, Scope.Scope>
  accept(stream: ByteStream, options: UpgradeOptions): Effect.Effect<ByteStream, unknown, Scope.Scope>
}

/** The service that a `Socket` looks for where it was made, and then where `upgrade` runs. */
export class TlsUpgrade extends Context.Service<TlsUpgrade, Handshakes>()("@effect-uv/core/TlsUpgrade") {}
