/**
 * A service that is replaced without dropping a connection. It numbers each client's lines and sends them back.
 *
 * A new process connects to the control socket of the running one, which sends it the listener and every connection,
 * each with its state, and then leaves.
 */
import * as Pipe from "@effect-uv/core/Pipe"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Effect from "#effect/Effect"
import * as FiberSet from "effect/FiberSet"

interface Session {
  readonly socket: Tcp.Socket
  /** Lines answered so far. */
  count: number
  /** What an earlier process read from the socket and did not answer. */
  unread: Uint8Array
}

export interface Options {
  /** Signs each answer. */
  readonly name: string
  /** The path of the control socket. */
  readonly control: string
  /** Used only by the first process. */
  readonly port: number
}

const MAX_UNREAD_BYTES = 64 * 1024
const NEWLINE = 10

/** Answers one line, or reads more. Its waits come first, so an interruption finds the session's state whole. */
const step = (name: string, session: Session) =>
  Effect.uninterruptibleMask((restore) =>
    Effect.gen(function* () {
      const { socket, unread } = session
      const end = unread.indexOf(NEWLINE) + 1
      if (end === 0) {
        if (unread.length > MAX_UNREAD_BYTES) return yield* Effect.fail("the line is too long")
        session.unread = Buffer.concat([unread, yield* restore(socket.read)])
      } else {
        yield* restore(socket.flush)
        yield* socket.write([`${name} #${++session.count}: `, unread.subarray(0, end)])
        session.unread = unread.subarray(end)
      }
    })
  )

/** Each connection travels with a line that holds its count and the length of its unread bytes, and then those. */
const sendSession = (successor: Pipe.Socket, { count, socket, unread }: Session) =>
  Effect.gen(function* () {
    // A client that does not read must not hold up the others.
    yield* Timer.deadline(socket.flush, "1 second")
    const rest = yield* Transfer.takeUnread(socket)
    yield* successor.sendHandle(socket, [`${count} ${unread.length + rest.length}\n`, unread, rest])
  }).pipe(
    Effect.catch((error) => Effect.logWarning(`a client was dropped: ${error.message}`)),
    Effect.ensuring(socket.close)
  )

const inherit = (predecessor: Pipe.Socket) =>
  Effect.gen(function* () {
    yield* predecessor.readLine
    const server = yield* predecessor.receiveHandleOf("tcpServer")
    const sessions = new Set<Session>()
    for (let line = yield* predecessor.readLine; line !== "done"; line = yield* predecessor.readLine) {
      const [count = 0, length = 0] = line.split(" ").map(Number)
      const unread = yield* predecessor.readExactly(length)
      sessions.add({ socket: yield* predecessor.receiveHandleOf("tcp"), count, unread })
    }
    yield* predecessor.close
    return { server, sessions }
  })

/** Takes over from the running process, or starts afresh. `run` then serves until a successor has everything. */
export const start = ({ control, name, port }: Options) =>
  Effect.gen(function* () {
    const afresh = () => Effect.map(Tcp.listen({ port }), (server) => ({ server, sessions: new Set<Session>() }))
    const { server, sessions } = yield* Pipe.connect({ path: control, ipc: true }).pipe(
      Effect.flatMap(inherit),
      Effect.catchTags({ ENOENT: afresh, ECONNREFUSED: afresh })
    )
    // Whoever can connect here gets every client, so only this user may.
    const door = yield* Pipe.listen({ path: control, ipc: true, mode: 0o600, replaceStale: true })
    const fibers = yield* FiberSet.make()

    const converse = (session: Session) =>
      Effect.catch(Effect.forever(step(name, session)), () =>
        Effect.ignore(session.socket.flush).pipe(
          Effect.andThen(Effect.sync(() => sessions.delete(session))),
          Effect.andThen(session.socket.close)
        )
      )
    const admit = Effect.uninterruptibleMask((restore) =>
      Effect.map(restore(server.accept), (socket) => {
        const session = { socket, count: 0, unread: new Uint8Array(0) }
        sessions.add(session)
        return session
      })
    )
    const serveNext = Effect.flatMap(admit, (session) => FiberSet.run(fibers, converse(session)))

    const run = Effect.gen(function* () {
      for (const session of sessions) yield* FiberSet.run(fibers, converse(session))
      yield* FiberSet.run(fibers, Effect.forever(Effect.catch(serveNext, Effect.logWarning)))
      const successor = yield* door.accept
      yield* door.close
      yield* FiberSet.clear(fibers)

      // From here on, newcomers wait in the kernel for the successor. Those that were quicker go as sessions.
      yield* successor.sendHandle(server, "listener\n")
      yield* Effect.replicateEffect(admit, yield* server.pendingCount)
      yield* server.close
      for (const session of sessions) yield* sendSession(successor, session)
      yield* successor.write("done\n")
      yield* successor.end
      return sessions.size
    })
    return { address: server.address, inherited: sessions.size, run }
  })
