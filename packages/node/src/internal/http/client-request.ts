/** The ways out of a client's request that would leave its caller waiting, or its connection open. */
import type { Agent, ClientRequest, IncomingMessage } from "node:http"
import type * as Https from "node:https"
import { Body } from "./body.ts"
import { ensureDrainEvent } from "./drain-event.ts"

export interface Agents {
  readonly http: Agent
  readonly https: Https.Agent
}

const answers = new WeakMap<object, IncomingMessage>()

/** The whole response that had come before an upload failed with `error`. */
export const answerBefore = (error: unknown): IncomingMessage | undefined => answers.get(error as object)

/** Giving up the upload destroys the request, and `node:http` would then drop a response that has come whole. */
const keepWhole = (response: IncomingMessage): void => {
  const { _dump: dump } = response as unknown as { _dump(): void }
  Object.assign(response, { _dump: () => response.complete || dump.call(response) })
}

/** A server that has answered may never take the upload, which holds the connection, and on Effect 3 the caller too. */
const onEarlyResponse = (request: ClientRequest, response: IncomingMessage): void => {
  keepWhole(response)
  if (request.writableEnded && response.statusCode! >= 400) {
    request.shouldKeepAlive = false
    response.once("end", () => request.destroy())
    request.emit("finish")
    return
  }
  request.prependListener("error", (error) => response.complete && answers.set(error, response))
  request.once("close", () => {
    if (request.writableFinished) return
    request.emit("error", new Error(`the server answered ${response.statusCode} and closed before the body was sent`))
  })
}

interface Reader {
  /** The most bytes of a response that is read whole. It is called as the read begins. */
  readonly limit: () => number
  /** Whether the caller can take over the connection of a 101. */
  readonly canTakeUpgrade: boolean
}

const watch = (request: ClientRequest, { canTakeUpgrade, limit }: Reader): void => {
  ensureDrainEvent(request)
  request.on("error", () => {}) // Once the response is there, it carries the failure.
  // The pool has let go of the connection.
  if (!canTakeUpgrade) request.once("upgrade", (_response, socket) => socket.destroy())
  request.once("response", (response) => {
    const isEmpty = request.method === "HEAD" || response.statusCode === 204 || response.statusCode === 304
    new Body(response, isEmpty).expectWholeRead(limit)
    if (!request.writableFinished) onEarlyResponse(request, response)
  })
}

export const watchRequests = <A extends Agent>(agent: A, reader: Reader): A => {
  const { addRequest } = agent as unknown as { addRequest(request: ClientRequest, ...rest: Array<unknown>): void }
  return Object.assign(agent, {
    addRequest: (request: ClientRequest, ...rest: Array<unknown>) => {
      watch(request, reader)
      addRequest.call(agent, request, ...rest)
    }
  })
}
