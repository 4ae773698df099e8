import { adoptStream } from "@effect-uv/core/driver/adopt"
import * as Args from "@effect-uv/core/driver/arguments"
import type { UvError } from "@effect-uv/core/UvError"
import * as Effect from "effect/Effect"
import { EventEmitter } from "node:events"
import * as tls from "node:tls"
import type { Credentials, Server, ServerOptions } from "../../NodeTls.ts"
import { checkStream } from "../duplex/carry.ts"
import { badCertificate } from "./error.ts"
import { handshake, type Outcome } from "./handshake.ts"
import { loading, type Settings, settingsOf } from "./settings.ts"

/** Node cannot be told to set no timer of its own. This one is 24 days, and keeps no process alive. */
const NEVER = 2 ** 31 - 1

const checkIdentity = (name: string, credentials: Credentials): void => {
  const { cert, key, pfx } = Args.record(name, credentials)
  if (!pfx && !(cert && key)) throw new Args.BadArgument(name, "an object with cert and key, or with pfx", {})
}

/** A `tls.Server` that never listens. It holds the contexts, and the keys of session tickets. */
const protocolFor = (options: ServerOptions, settings: Settings, asking: string): tls.Server => {
  checkIdentity("options", options)
  // Otherwise a certificate from any public authority would do.
  if (asking !== "none" && !options.ca) throw new Args.BadArgument("ca", "given with clientCertificate", options.ca)
  const { cert: _cert, key: _key, passphrase: _passphrase, pfx: _pfx, ...shared } = options
  const contexts = new Map<string, tls.SecureContext>()
  for (const [name, credentials] of Object.entries(Args.record("serverNames", options.serverNames ?? {}))) {
    const option = `serverNames[${JSON.stringify(name)}]`
    checkIdentity(option, credentials)
    contexts.set(
      name.toLowerCase(),
      loading(option, () => tls.createSecureContext({ ...shared, ...credentials }))
    )
  }
  const contextFor = (name: string): tls.SecureContext | undefined =>
    contexts.get(name) ?? contexts.get(name.replace(/^[^.]+(?=\.)/, "*"))
  return loading("options", () =>
    tls.createServer({
      ...options,
      ALPNProtocols: settings.alpn,
      SNICallback: (name, done) => done(null, contextFor(name.toLowerCase())),
      requestCert: asking !== "none",
      rejectUnauthorized: asking === "required",
      handshakeTimeout: NEVER
    })
  )
}

/** The server's events do not say which connection they are for, so each gets a view of it with its own `emit`. */
const viewOf = (server: tls.Server, outcome: Outcome): tls.Server =>
  Object.assign(Object.create(server) as tls.Server, {
    emit: (event: string, first: unknown, second: unknown): boolean => {
      if (event === "tlsClientError") outcome.fail(second as tls.TLSSocket, first as Error)
      if (event !== "secureConnection") return true
      const socket = first as tls.TLSSocket & { readonly servername?: string | false }
      if (socket.authorized || socket.getPeerX509Certificate() === undefined) {
        outcome.succeed(socket, socket.servername || undefined)
      } else {
        outcome.refuse(badCertificate(String(socket.authorizationError)))
        socket.on("error", () => {}).destroy()
      }
      return true
    }
  })

export const make = (options: ServerOptions): Effect.Effect<Server, UvError<"EINVAL">> =>
  Args.check("listen", () => {
    const settings = settingsOf(options)
    const asking = Args.oneOf("clientCertificate", options.clientCertificate ?? "none", [
      "none",
      "optional",
      "required"
    ])
    const server = protocolFor(options, settings, asking)
    return {
      accept: (stream) =>
        adoptStream("NodeTls.accept", options, (restore) =>
          Effect.zipRight(
            Args.check("handshake", () => checkStream(stream)),
            handshake(stream, settings, restore, ({ wire }, outcome) =>
              EventEmitter.prototype.emit.call(viewOf(server, outcome), "connection", wire)
            )
          )
        )
    }
  })
