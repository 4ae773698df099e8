import { isIP } from "@effect-uv/core/Address"
import type { ByteStream } from "@effect-uv/core/ByteStream"
import { adoptStream } from "@effect-uv/core/driver/adopt"
import * as Args from "@effect-uv/core/driver/arguments"
import type { Loop } from "@effect-uv/core/Loop"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as tls from "node:tls"
import type { ConnectOptions, HandshakeError, Socket } from "../../NodeTls.ts"
import { checkStream } from "../duplex/carry.ts"
import { handshake } from "./handshake.ts"
import { loading, settingsOf } from "./settings.ts"

export const connect = (
  stream: ByteStream,
  options: ConnectOptions
): Effect.Effect<Socket, HandshakeError, Loop | Scope.Scope> =>
  adoptStream("NodeTls.connect", options, (restore) =>
    Effect.gen(function* () {
      const { host, rejectUnauthorized, secureContext, settings } = yield* Args.check("handshake", () => {
        checkStream(stream)
        return {
          settings: settingsOf(options),
          host: Args.host("serverName", options.serverName),
          rejectUnauthorized: Args.boolean("verify", options.verify ?? true),
          secureContext: loading("options", () => tls.createSecureContext(options))
        }
      })
      // SNI carries only names.
      const servername = isIP(host) === 0 ? host : undefined
      return yield* handshake(stream, settings, restore, ({ wire }, outcome) => {
        const socket = tls.connect({
          socket: wire,
          host,
          servername,
          rejectUnauthorized,
          secureContext,
          ALPNProtocols: settings.alpn
        })
        socket.once("secureConnect", () => outcome.succeed(socket, servername))
        socket.on("error", (error: Error) => outcome.fail(socket, error))
      })
    })
  )
