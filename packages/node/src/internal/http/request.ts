/** What a request's headers say, where `node:http` does not look. */
import type { IncomingMessage } from "node:http"

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/
/** Characters that cannot be in a host and port. Names that DNS would refuse pass, as they do in `node:http`. */
const NOT_IN_HOST = /[\s@?#\\]/

export const hasBody = ({ headers }: IncomingMessage): boolean =>
  headers["transfer-encoding"] !== undefined || Number(headers["content-length"]) > 0

export const asksForKeepAlive = ({ headers }: IncomingMessage): boolean => /keep-alive/i.test(headers.connection ?? "")

/** The status for a request that no handler may see (RFC 9112 sections 2.3, 3.2 and 6.1). */
export const refusalOf = (request: IncomingMessage): number | undefined => {
  const { headers, httpVersion, rawHeaders } = request
  if (request.httpVersionMajor > 1) return 505
  if (httpVersion !== "1.1" && headers["transfer-encoding"] !== undefined) return 400
  if (headers.host === undefined) return httpVersion === "1.1" ? 400 : undefined
  const hosts = rawHeaders.filter((name, i) => i % 2 === 0 && name.length === 4 && name.toLowerCase() === "host")
  return hosts.length > 1 || NOT_IN_HOST.test(headers.host) ? 400 : undefined
}

/** Why a request cannot open a WebSocket (RFC 6455 section 4.2.1). The `ws` package takes version 8 too. */
export const handshakeFault = ({ headers, method }: IncomingMessage): string | undefined => {
  if (method !== "GET") return "its method is not GET"
  if (headers.upgrade?.toLowerCase() !== "websocket") return "Upgrade is not websocket"
  if (!/^[+/0-9A-Za-z]{22}==$/.test(headers["sec-websocket-key"] ?? "")) return "Sec-WebSocket-Key is missing or bad"
  if (![8, 13].includes(Number(headers["sec-websocket-version"]))) return "Sec-WebSocket-Version is not 13"
  const protocols = headers["sec-websocket-protocol"]?.split(",").map((name) => name.trim()) ?? []
  const isList = protocols.every((name) => TOKEN.test(name)) && new Set(protocols).size === protocols.length
  return isList ? undefined : "Sec-WebSocket-Protocol is not a list of distinct names"
}
