import type * as Clock from "effect/Clock"
import type { IncomingMessage, ServerResponse } from "node:http"
import { Alarm } from "../duplex/alarm.ts"
import type { ServerSettings } from "./settings.ts"
import { Wire } from "../duplex/wire.ts"

/** A server's end of a connection, with the deadlines that `node:http` would keep by the machine's clock. */
export class Connection extends Wire {
  readonly deadline: Alarm
  private readonly settings: ServerSettings
  private readonly responses = new Set<ServerResponse>()
  /** The request that `deadline` is for. Without one it is for the next headers. */
  private request: IncomingMessage | undefined = undefined
  private isUpgraded = false
  private isDraining = false

  constructor(clock: Clock.Clock, settings: ServerSettings) {
    super(clock, { allowHalfOpen: true })
    this.settings = settings
    this.deadline = new Alarm(clock, () => this.onDeadline())
    this.deadline.set(settings.headersTimeout)
  }

  onRequest(request: IncomingMessage, response: ServerResponse): void {
    this.request = request
    this.deadline.set(this.settings.requestTimeout)
    this.responses.add(response)
    response.once("close", () => {
      this.responses.delete(response)
      if (this.responses.size > 0) return
      if (this.isDraining) return this.destroySoon()
      this.request = undefined
      this.deadline.set(this.settings.keepAliveTimeout + this.settings.headersTimeout)
    })
  }

  /** From here on the connection is the handler's to end. */
  onUpgrade(): void {
    this.isUpgraded = true
    this.deadline.set(Infinity)
  }

  /** Closes the connection as soon as it owes no response. */
  drain(): void {
    this.isDraining = true
    for (const response of this.responses) response.shouldKeepAlive = false
    if (this.responses.size === 0 && !this.isUpgraded) this.destroy()
  }

  private onDeadline(): void {
    if (this.request?.complete) return
    // `node:http` answers an error of this code with 408, and closes.
    this.emit("error", Object.assign(new Error("Request timeout"), { code: "ERR_HTTP_REQUEST_TIMEOUT" }))
  }
}
