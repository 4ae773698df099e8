/** HTTP/2 client sessions that a library has kept, in a pool of its own, from the real world or from an earlier run. */
import { binding, symbolOf } from "../net/bindings.ts"
import { StreamHandle } from "../net/stream-handle.ts"
import { rootOf } from "../net/wrap.ts"
import { wrap } from "../wrap.ts"
import { watchEmitters } from "./emitters.ts"

const REFUSED_STREAM = 7

const wrapSession = (prototype: object, TCP: new () => object): void =>
  wrap(prototype, "request", (node, args, request, session) => {
    const handle = rootOf(session[symbolOf(session, "socket")!]?._handle)
    if (handle instanceof TCP) throw node.refuse("An HTTP/2 session that was opened outside the run")
    const stream = request.apply(session, args)
    // As from a server that went away before the request: a client then connects again, and may repeat it.
    if (handle instanceof StreamHandle && handle.node.isStopped)
      node.post(() => {
        session.emit("goaway", 0, 0)
        stream.close(REFUSED_STREAM)
        stream.destroy()
        session.close()
      })
    return stream
  })

export const wrapSessions = (): void => {
  const { TCP } = binding("tcp_wrap")
  watchEmitters((emitter) => {
    if (emitter.constructor?.name === "ClientHttp2Session") wrapSession(emitter.constructor.prototype, TCP)
  })
}
