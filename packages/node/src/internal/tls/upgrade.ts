/** The options of Effect 4's `reader.upgrade`, as NodeTls takes them. */
import * as Args from "@effect-uv/core/driver/arguments"
import { type Pem, TlsUpgrade, type UpgradeOptions } from "@effect-uv/core/driver/tls-upgrade"
import { Loop } from "@effect-uv/core/Loop"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import * as Redacted from "effect/Redacted"
import type { Options } from "../../NodeTls.ts"
import * as client from "./client.ts"
import * as server from "./server.ts"
import { loading } from "./settings.ts"

const buffers = (pems: Pem | ReadonlyArray<Pem>): Array<Buffer> => [pems].flat().map((pem) => Buffer.from(pem))

const merge = (defaults: Options, { alpnProtocols, ca, cert, key, passphrase }: UpgradeOptions) =>
  Args.check("handshake", () =>
    loading("options", (): Options => {
      if ((key === undefined) !== (cert === undefined)) throw new Error("key and cert are needed together")
      return {
        requireCloseNotify: false,
        ...defaults,
        ...(key !== undefined && { key: buffers([key].flat().map((each) => Redacted.value(each))) }),
        ...(cert !== undefined && { cert: buffers(cert) }),
        ...(ca !== undefined && { ca: buffers(ca) }),
        ...(passphrase !== undefined && { passphrase: Redacted.value(passphrase) }),
        ...(alpnProtocols !== undefined && { alpn: alpnProtocols })
      }
    })
  )

export const layer = (defaults: Options): Layer.Layer<TlsUpgrade, never, Loop> =>
  Layer.effect(
    TlsUpgrade,
    Effect.map(Loop, (loop) => ({
      connect: (stream, options) =>
        merge(defaults, options).pipe(
          Effect.flatMap((all) =>
            client.connect(stream, { ...all, serverName: options.servername, verify: options.rejectUnauthorized })
          ),
          Effect.provideService(Loop, loop)
        ),
      accept: (stream, options) => {
        // A `Reader` shows no certificate, so one that would not be checked is not asked for.
        const clientCertificate = options.requestCert && options.rejectUnauthorized !== false ? "required" : "none"
        return merge(defaults, options).pipe(
          Effect.flatMap((all) => server.make({ ...all, clientCertificate })),
          Effect.flatMap((tls) => tls.accept(stream)),
          Effect.provideService(Loop, loop)
        )
      }
    }))
  )
