import { adoptStream } from "@effect-uv/core/driver/adopt"
import * as Args from "@effect-uv/core/driver/arguments"
import type { UvError } from "@effect-uv/core/UvError"
import * as Effect from "#effect/Effect"
import type { Duplex } from "node:stream"
import type { Server, ServerOptions } from "../../NodeTls.ts"
import { checkStream } from "../duplex/carry.ts"
import { Acceptor, type Policy } from "./acceptor.ts"
import { handshake, type Outcome } from "./handshake.ts"
import { HelloReader } from "./hello.ts"
import { asciiName, settingsOf } from "./settings.ts"

type Route = (serverName: string | undefined) => Acceptor

const routeFor = (options: ServerOptions, policy: Policy): Route => {
  const fallback = new Acceptor("options", "", options, policy)
  const { cert: _cert, key: _key, passphrase: _passphrase, pfx: _pfx, ...shared } = options
  const named = new Map<string, Acceptor>()
  for (const [key, credentials] of Object.entries(Args.record("serverNames", options.serverNames ?? {}))) {
    const option = `serverNames[${JSON.stringify(key)}]`
    const name = asciiName(option, key).toLowerCase()
    // `ca: undefined` must not replace the server's authorities with the public ones.
    const given = Object.entries(Args.record(option, credentials)).filter(([, value]) => value !== undefined)
    named.set(name, new Acceptor(option, name, { ...shared, ...Object.fromEntries(given) }, policy))
  }
  return (serverName) => {
    if (serverName === undefined) return fallback
    const name = serverName.toLowerCase().replace(/\.$/, "")
    return named.get(name) ?? named.get(name.replace(/^[^.]+(?=\.)/, "*")) ?? fallback
  }
}

/** Chooses the credentials by the ClientHello, and then gives OpenSSL all that has arrived. */
const begin = (route: Route, wire: Duplex, outcome: Outcome): void => {
  const hello = new HelloReader()
  const onData = (chunk: Buffer): void => {
    if (!hello.push(chunk)) return
    wire.off("data", onData)
    route(hello.serverName).accept(wire, hello.serverName, outcome)
    // With `unshift` the answer would come a tick later, which changes the order of a simulated run.
    wire.emit("data", Buffer.concat(hello.chunks))
  }
  wire.on("data", onData)
}

export const make = (options: ServerOptions): Effect.Effect<Server, UvError<"EINVAL">> =>
  Args.check("listen", () => {
    const settings = settingsOf(options)
    const clientCertificate = Args.oneOf("clientCertificate", options.clientCertificate ?? "none", [
      "none",
      "optional",
      "required"
    ])
    const route = routeFor(options, { alpn: settings.alpn, clientCertificate })
    return {
      accept: (stream) =>
        adoptStream("NodeTls.accept", options, (restore) =>
          Effect.andThen(
            Args.check("handshake", () => checkStream(stream)),
            handshake(stream, settings, restore, ({ wire }, outcome) => begin(route, wire, outcome))
          )
        )
    }
  })
