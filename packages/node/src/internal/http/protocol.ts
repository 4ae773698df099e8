/** The parser and serializer of `node:http`, with each of its decisions handed to the `Connection`. */
import * as Http from "node:http"
import type { Connection } from "./connection.ts"
import { hasBody } from "./request.ts"
import type { ServerSettings } from "./settings.ts"

/**
 * Before Node 26 the parser skips the body of an upgrade. A server may ignore `Upgrade`, so a request with a body, such as
 * a POST that offers h2c, is an ordinary one on every version.
 */
class Request extends Http.IncomingMessage {
  declare offersUpgrade: boolean

  get upgrade(): boolean {
    return this.offersUpgrade && (this.method === "CONNECT" || !hasBody(this))
  }

  set upgrade(value: boolean) {
    this.offersUpgrade ||= value
  }
}

const connectionOf = (request: Http.IncomingMessage): Connection => request.socket as unknown as Connection

/** An `http.Server` that never listens, and so never starts its own timer. */
export const makeProtocol = (settings: ServerSettings): Http.Server => {
  const server = Http.createServer({
    IncomingMessage: Request,
    maxHeaderSize: settings.maxHeaderBytes,
    keepAliveTimeout: settings.keepAliveTimeout === Infinity ? 0 : settings.keepAliveTimeout,
    requireHostHeader: false
  })
  // By default headers past the thousandth are dropped in silence, and the peer's end cuts off the responses.
  Object.assign(server, { maxHeadersCount: 0, httpAllowHalfOpen: true })
  const onRequest = (expects?: "continue" | "other") => (request: Request, response: Http.ServerResponse) =>
    connectionOf(request).onRequest(request, response, expects, request.offersUpgrade)
  const onUpgrade = (request: Request, _socket: unknown, head: Buffer): void =>
    connectionOf(request).onUpgrade(request, head)
  server.on("request", onRequest())
  server.on("checkContinue", onRequest("continue"))
  server.on("checkExpectation", onRequest("other"))
  server.on("upgrade", onUpgrade)
  server.on("connect", onUpgrade)
  server.on("clientError", (error, socket) => (socket as Connection).onClientError(error))
  server.on("timeout", (socket: Connection) => socket.onIdle())
  return server as Http.Server
}

/** Calls back at the first byte of each request. `node:http` keeps that to itself, for deadlines by the machine's clock. */
export const onMessageBegin = (socket: object, listener: () => void): void => {
  const { parser } = socket as { parser?: Record<number, unknown> & { constructor: { kOnMessageBegin?: number } } }
  const slot = parser?.constructor.kOnMessageBegin
  if (slot !== undefined) parser![slot] = listener
}

/** Calls back when an upgrade's handler gives the socket to an ordinary response, which no event announces. */
export const onResponseAssigned = (socket: object, listener: (response: Http.ServerResponse) => void): void => {
  // The parser is gone, and with it whatever would lift its pause.
  Object.assign(socket, { _paused: false })
  Object.defineProperty(socket, "_httpMessage", {
    configurable: true,
    get: () => null,
    set: (response: Http.ServerResponse) => {
      Object.defineProperty(socket, "_httpMessage", { value: response, writable: true })
      listener(response)
    }
  })
}
