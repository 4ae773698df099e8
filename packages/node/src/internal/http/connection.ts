import type { TimerDriver } from "@effect-uv/core/driver/timer"
import type * as Effect from "#effect/Effect"
import * as Waiting from "#major/waiting"
import * as Clocks from "@effect-uv/core/major/clocks"
import type * as Clock from "effect/Clock"
import { type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http"
import type { Duplex } from "node:stream"
import { Alarm } from "../duplex/alarm.ts"
import { Wire } from "../duplex/wire.ts"
import { Exchange } from "./exchange.ts"
import { onMessageBegin, onResponseAssigned } from "./protocol.ts"
import { asksForKeepAlive, hasBody, refusalOf } from "./request.ts"
import type { ServerSettings } from "./settings.ts"
import { Timers } from "./timers.ts"

/** With this many responses owed, reading stops. */
const MAX_PIPELINED = 256
/** A closing connection drops the client's bytes until it has been silent for the first time, or the second is over. */
const LINGER_SILENCE = 1000
const LINGER_TOTAL = 10_000

const STATUS_OF_ERROR: Record<string, number> = { HPE_HEADER_OVERFLOW: 431, HPE_CHUNK_EXTENSIONS_OVERFLOW: 413 }

/** The application. Each calls back as the event of that name on an `http.Server` would. */
export interface Handlers {
  readonly request: (request: IncomingMessage, response: ServerResponse) => void
  readonly upgrade: (request: IncomingMessage, socket: Duplex, head: Buffer) => void
}

/** What the connections of one server share. */
export interface Environment {
  readonly clock: Clock.Clock
  readonly timers: TimerDriver
  readonly settings: ServerSettings
  readonly protocol: Server
  readonly handlers: Handlers
}

interface Upgrade {
  readonly request: IncomingMessage
  readonly head: Buffer
  /** Opens when it is accepted, or the connection has closed. */
  readonly isSettled: Waiting.Latch
  /** It is queued behind earlier responses, and pending until its handler writes. */
  state: "queued" | "pending" | "accepted" | "refused"
}

/** A server's end of a connection: which requests it takes, their deadlines, and when and how it closes. */
export class Connection extends Wire {
  /** For the first headers, each body, and the wait for a next request. */
  readonly deadline: Alarm
  /** As on a `TLSSocket`. Effect 4 takes the scheme of a request's URL from it. */
  encrypted = false
  private readonly environment: Environment
  private readonly timers: Timers<"headers" | "halfClose" | "lingerSilence" | "lingerTotal">
  /** Those whose response has not been sent in full, oldest first. */
  private readonly owed = new Set<Exchange>()
  private latest: Exchange | undefined = undefined
  private upgrade: Upgrade | undefined = undefined
  /** The status that ends the connection, once the requests before the bad one have their answers. */
  private refusal: number | undefined = undefined
  private isInHeaders = false
  private isDraining = false
  private isLingering = false
  private isThrottled = false
  private hasPeerEnded = false

  constructor(environment: Environment) {
    super(environment.clock, { allowHalfOpen: true })
    this.environment = environment
    this.timers = new Timers(environment.timers)
    this.deadline = new Alarm(environment.clock, () => this.onDeadline())
    this.deadline.set(environment.settings.headersTimeout)
  }

  /** Gives the connection to the parser. Our listeners go after its own. */
  start(): void {
    this.environment.protocol.emit("connection", this)
    onMessageBegin(this, () => (this.isInHeaders = true))
    this.on("data", this.onParsed).on("end", () => this.upgrade ?? this.onPeerEnd())
  }

  /** Once it has closed: lets go of the handlers that still wait on it. */
  release(): void {
    this.timers.stop()
    for (const exchange of [...this.owed]) exchange.abandon()
    if (this.upgrade) Waiting.open(this.upgrade.isSettled)
  }

  /** Ends once no request to upgrade waits for its answer. */
  get whenUpgradeSettled(): Effect.Effect<void> | undefined {
    return this.upgrade?.state === "accepted" ? undefined : this.upgrade?.isSettled.await
  }

  /** Closes the connection as soon as it has answered each request of which a byte has arrived. */
  drain(): void {
    this.isDraining = true
    if (this.isInHeaders || this.upgrade || this.isLingering) return
    if (this.owed.size > 0) this.latest!.makeLast()
    else this.destroy()
  }

  onRequest(
    request: IncomingMessage,
    response: ServerResponse,
    expects: "continue" | "other" | undefined,
    offersUpgrade: boolean
  ): void {
    if (!this.admit()) return void request.resume()
    const { handlers, settings } = this.environment
    const exchange = this.track(request, response)
    this.deadline.set(settings.requestTimeout)
    const refusal = refusalOf(request)
    // The parser loses what follows an upgrade that was ignored. After a 417 a client may or may not send its body.
    if (this.isDraining || refusal || offersUpgrade || (expects === "other" && hasBody(request))) exchange.makeLast()
    if (refusal || expects === "other") return void response.writeHead(refusal ?? 417, { "content-length": 0 }).end()
    if (expects === "continue") {
      if (Number(request.headers["content-length"]) > settings.maxBodyBytes) exchange.continueOnRead()
      else response.writeContinue()
    }
    handlers.request(request, response)
  }

  /** A request to upgrade, or CONNECT. `node:http` has let go of the connection. */
  onUpgrade(request: IncomingMessage, head: Buffer): void {
    this.off("data", this.onParsed)
    this.on("drain", () => this.oldest?.response.emit("drain"))
    if (!this.admit()) return
    this.deadline.set(Infinity)
    this.upgrade = { request, head, state: "queued", isSettled: Waiting.makeLatch() }
    const refusal = request.method === "CONNECT" ? 501 : refusalOf(request)
    if (refusal) this.refuse(refusal)
    else this.advance()
    if (this.hasPeerEnded) this.onPeerEnd()
  }

  onClientError(error: Error & { code?: string }): void {
    this.refuse(STATUS_OF_ERROR[error.code ?? ""] ?? 400)
  }

  /** The keep-alive time is over, or a time that a handler set on the socket. */
  onIdle(): void {
    if (this.owed.size > 0 || !(this.isInHeaders || this.isLingering)) this.destroy()
  }

  /** Closing with bytes unread sends a reset, which can overtake the last response (RFC 9112 section 9.6). */
  override destroySoon(): void {
    if (this.isLingering) return
    const isFollowed = this.owed.size > 1 || this.readableLength > 0 || Boolean(this.upgrade?.head.length)
    const mayGetMore = isFollowed || this.isInHeaders || this.isInBody || this.refusal !== undefined
    if (this.hasPeerEnded || !mayGetMore) return super.destroySoon()
    this.isLingering = true
    this.deadline.set(Infinity)
    this.timers.cancel("headers")
    this._read()
    super.end(() => {
      if (this.hasPeerEnded) return void this.destroy()
      this.timers.set("lingerSilence", LINGER_SILENCE, () => this.destroy())
      this.timers.set("lingerTotal", LINGER_TOTAL, () => this.destroy())
    })
  }

  /** After a refused upgrade Effect 4 would close as soon as its own `end` is done, and so cut the lingering short. */
  override end(...args: Array<unknown>): this {
    return this.isLingering ? this : super.end(...(args as []))
  }

  override push(chunk: Buffer | null): boolean {
    if (chunk === null) {
      this.hasPeerEnded = true
      if (this.isLingering && this.writableFinished) this.destroy()
      // Nobody reads, so there will be no `end` event.
      else if (this.upgrade) this.onPeerEnd()
      return super.push(null)
    }
    if (this.isLingering || this.refusal !== undefined) {
      this.timers.restart("lingerSilence")
      return true
    }
    const wantsMore = super.push(chunk)
    this.isThrottled = this.owed.size >= MAX_PIPELINED
    return wantsMore && !this.isThrottled
  }

  override _read(): void {
    this.isThrottled = this.owed.size >= MAX_PIPELINED && !this.isLingering
    if (!this.isThrottled) super._read()
  }

  override write(...args: [chunk: unknown, ...rest: Array<unknown>]): boolean {
    if (this.upgrade?.state === "pending") {
      this.upgrade.state = "accepted"
      Waiting.open(this.upgrade.isSettled)
      this.timers.cancel("halfClose")
    }
    this.timers.restart("halfClose")
    return super.write(...(args as [unknown]))
  }

  private get oldest(): Exchange | undefined {
    return this.owed.values().next().value
  }

  private get isInBody(): boolean {
    return this.latest?.request.complete === false
  }

  /** A request's headers are complete. False if no answer to it could be sent, so that no handler may see it. */
  private admit(): boolean {
    this.timers.cancel("headers")
    const isOpen = this.refusal === undefined && !this.latest?.closesConnection && this.writable
    // One that is not taken counts as unread.
    this.isInHeaders = !isOpen
    return isOpen
  }

  private track(request: IncomingMessage, response: ServerResponse): Exchange {
    const exchange = new Exchange(request, response)
    this.latest = exchange
    this.owed.add(exchange)
    response.setHeader("date", new Date(Clocks.millisOf(this.environment.clock)).toUTCString())
    response.once("close", () => this.onResponseClosed(exchange))
    return exchange
  }

  private onResponseClosed(exchange: Exchange): void {
    if (this.destroyed) return
    const { request } = exchange
    this.owed.delete(exchange)
    // A reader that has left the body half-read would hold up the next request.
    if (!request.complete && request.listenerCount("data") + request.listenerCount("readable") === 0) request.resume()
    if (this.isThrottled) this._read()
    if (exchange.isLast) this.destroySoon()
    else this.advance()
  }

  /** Does what had to wait for earlier responses. */
  private advance(): void {
    if (this.isLingering || !this.writable) return
    if (this.refusal !== undefined) return this.sendRefusal(this.refusal, true)
    if (this.owed.size > 0) return
    if (this.upgrade) return this.beginUpgrade(this.upgrade)
    if (this.isDraining && !this.isInHeaders) return this.destroySoon()
    const { headersTimeout, keepAliveTimeout } = this.environment.settings
    if (!this.isInBody) this.deadline.set(keepAliveTimeout + headersTimeout)
  }

  private beginUpgrade(upgrade: Upgrade): void {
    if (this.isDraining) return this.refuse(503)
    upgrade.state = "pending"
    onResponseAssigned(this, (response) => {
      if (upgrade.state === "accepted") return
      upgrade.state = "refused"
      this.track(upgrade.request, response).makeLast()
      response.prependOnceListener("finish", () => this.destroySoon())
    })
    this.environment.handlers.upgrade(upgrade.request, this, upgrade.head)
  }

  /** The request that is arriving is bad or late. */
  private refuse(status: number): void {
    if (this.destroyed || this.isLingering || this.refusal !== undefined) return
    this.refusal = status
    this.timers.cancel("headers")
    this.sendRefusal(status, this.upgrade !== undefined || this.writableLength > 0)
  }

  /** Without `isOrderly` it closes at once, as `node:http` does: the kernel has all that went before. */
  private sendRefusal(status: number, isOrderly: boolean): void {
    const broken = this.isInBody ? this.latest : undefined
    if (this.owed.size > 0 && this.oldest !== broken) return
    const isAnswered = broken?.response.headersSent === true
    if (!isAnswered && this.writable) {
      this.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`)
    }
    if (isOrderly && (!isAnswered || broken.response.writableEnded)) this.destroySoon()
    else this.destroy()
  }

  /** A later request's headers have their time from their first byte. */
  private readonly onParsed = (): void => {
    if (!this.isInHeaders || this.latest === undefined || this.timers.has("headers")) return
    this.timers.set("headers", this.environment.settings.headersTimeout, () => {
      // While we do not read, the delay is not the client's.
      if (this.isThrottled || this.isPaused()) this.onParsed()
      else this.refuse(408)
    })
  }

  private onDeadline(): void {
    if (this.isInBody || (this.owed.size === 0 && !this.timers.has("headers"))) this.refuse(408)
  }

  /** A close and a half-close look the same from here. A client that asked to keep the connection has gone. */
  private onPeerEnd(): void {
    if (this.destroyed || this.upgrade?.state === "accepted") return
    if (this.upgrade === undefined) {
      if (this.owed.size === 0) return
      if (asksForKeepAlive(this.latest!.request)) return void this.end()
    }
    const giveTime = (): void =>
      this.timers.set("halfClose", this.environment.settings.halfCloseTimeout, () =>
        this.writableLength > 0 ? giveTime() : this.destroy()
      )
    giveTime()
  }
}
