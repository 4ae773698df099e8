/** The ways out of a client's request that would leave its caller waiting, or its connection open. */
import type { Agent, ClientRequest, IncomingMessage } from "node:http"
import { Body } from "./body.ts"
import { ensureDrainEvent } from "./drain-event.ts"

const answers = new WeakMap<object, IncomingMessage>()

/** The whole response that had come before an upload failed with `error`. */
export const answerBefore = (error: unknown): IncomingMessage | undefined => answers.get(error as object)

/** The caller waits for the upload as well as for the response, and a server that has answered may never take it. */
const onEarlyResponse = (request: ClientRequest, response: IncomingMessage): void => {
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

const watch = (request: ClientRequest, limit: () => number): void => {
  ensureDrainEvent(request)
  request.on("error", () => {}) // Once the response is there, it carries the failure.
  // Nobody can take over the connection, and the pool has let go of it.
  request.once("upgrade", (_response, socket) => socket.destroy())
  request.once("response", (response) => {
    new Body(response).expectWholeRead(limit)
    if (!request.writableFinished) onEarlyResponse(request, response)
  })
}

/** `limit` gives the most bytes of a response that is read whole. It is called as the read begins. */
export const watchRequests = <A extends Agent>(agent: A, limit: () => number): A => {
  const { addRequest } = agent as unknown as { addRequest(request: ClientRequest, ...rest: Array<unknown>): void }
  return Object.assign(agent, {
    addRequest: (request: ClientRequest, ...rest: Array<unknown>) => {
      watch(request, limit)
      addRequest.call(agent, request, ...rest)
    }
  })
}
