import type { IncomingMessage, ServerResponse } from "node:http"
import { Body } from "./body.ts"
import { ensureDrainEvent } from "./drain-event.ts"

const exchanges = new WeakMap<IncomingMessage, Exchange>()

/** An upgrade has none until it is refused. */
export const exchangeOf = (request: IncomingMessage): Exchange | undefined => exchanges.get(request)

/** One request of a server, and its response. */
export class Exchange {
  readonly request: IncomingMessage
  readonly response: ServerResponse
  readonly body: Body
  /** The connection closes after this response. */
  isLast = false
  private isAbandoned = false
  private isTooLarge = false
  /** The callback that the handler gave to `end`, until it has been called. */
  private onEnded: (() => void) | undefined = undefined

  constructor(request: IncomingMessage, response: ServerResponse) {
    this.request = request
    this.response = response
    this.body = new Body(request)
    this.body.onTooLarge = () => this.answerWith413()
    exchanges.set(request, this)
    this.keepConnectionOnDestroy()
    this.trackEnd()
    ensureDrainEvent(response)
  }

  /** Also when the handler's own headers have said `Connection: close`. */
  get closesConnection(): boolean {
    return this.isLast || (this.response as { readonly _last?: boolean })._last === true
  }

  /** Says `Connection: close`, unless the headers have gone. */
  makeLast(): void {
    if (this.response.headersSent) return
    this.isLast = true
    this.response.shouldKeepAlive = false
  }

  /** Sends `100 Continue` when the handler begins to read, unless that read is refused. */
  continueOnRead(): void {
    const { request, response } = this
    const read = request._read
    request._read = (size) => {
      request._read = read
      if (!this.isTooLarge && !response.headersSent) response.writeContinue()
      request._read(size)
    }
  }

  /** The connection has closed first. `node:http` tells neither a queued response nor a caller of `end`. */
  abandon(): void {
    this.isAbandoned = true
    this.request.destroy(Object.assign(new Error("aborted"), { code: "ECONNRESET" }))
    if (!this.response.closed) this.response.emit("close")
    this.onEnded?.()
  }

  /** The read fails, so that the handler's clean-up and middleware run. Left uncaught, that would be 400 or 500. */
  private answerWith413(): void {
    this.isTooLarge = true
    if (!this.request.complete) this.makeLast()
    const { response } = this
    const writeHead = response.writeHead.bind(response) as (status: number, ...rest: Array<unknown>) => ServerResponse
    response.writeHead = (status: number, ...rest: Array<unknown>) =>
      writeHead(status === 400 || status === 500 ? 413 : status, ...rest)
  }

  /** A reader that stops early destroys the request, and `node:http` would close the connection with no answer. */
  private keepConnectionOnDestroy(): void {
    const { request } = this
    const destroy = request._destroy
    request._destroy = (error, done) => {
      if (error || request.readableEnded || request.socket.destroyed) return destroy.call(request, error, done)
      this.body.discard()
      // This resumes the connection, which a full buffer had paused.
      if (!request.complete) Object.getPrototypeOf(request)._read.call(request, 0)
      done()
    }
  }

  private trackEnd(): void {
    const { response } = this
    const end = response.end as (...args: Array<unknown>) => ServerResponse
    response.end = (...args: Array<unknown>) => {
      const callback = args.at(-1)
      if (typeof callback !== "function") return end.apply(response, args)
      const onEnded = (...results: Array<unknown>): void => {
        if (this.onEnded !== onEnded) return
        this.onEnded = undefined
        callback(...results)
      }
      this.onEnded = onEnded
      end.call(response, ...args.slice(0, -1), onEnded)
      if (this.isAbandoned) onEnded()
      return response
    }
  }
}
