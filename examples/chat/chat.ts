/** A chat room. A client's first line is its name, and each later line goes to everyone in the room. */
import type * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Queue from "#effect/Queue"
import * as Stream from "#effect/Stream"

/** A client that falls this many lines behind is dropped, so that it holds up nobody else. */
export const MAX_LINES_BEHIND = 1024

// Without `requireNewline`, a client that dies in mid-line would seem to have said the first half.
const LINES = { requireNewline: true, maxLineBytes: 1024 }

interface Member {
  readonly outbox: Queue.Queue<string>
  readonly tooSlow: Deferred.Deferred<void>
}

type Room = Map<string, Member>

const announce = (room: Room, line: string): Effect.Effect<void> =>
  Effect.sync(() => {
    for (const { outbox, tooSlow } of room.values()) {
      if (!Queue.offerUnsafe(outbox, `${line}\n`)) Deferred.doneUnsafe(tooSlow, Effect.void)
    }
  })

/** Holds the name until the scope closes. False if another client has it. */
const join = (room: Room, name: string, member: Member) =>
  Effect.acquireRelease(
    Effect.sync(() => !room.has(name) && room.set(name, member).has(name)),
    (hasJoined) =>
      Effect.suspend(() => (hasJoined && room.delete(name) ? announce(room, `* ${name} left`) : Effect.void))
  )

const attend = (room: Room, socket: Tcp.Socket) =>
  Effect.gen(function* () {
    // A client that vanishes in silence would keep its name for ever.
    yield* socket.setKeepAlive("30 seconds")
    const name = yield* Timer.deadline(socket.readLineWith(LINES), "1 minute")
    const outbox = yield* Queue.bounded<string>(MAX_LINES_BEHIND)
    const tooSlow = yield* Deferred.make<void>()
    if (!(yield* join(room, name, { outbox, tooSlow }))) return yield* socket.write(`* ${name} is taken\n`)
    yield* announce(room, `* ${name} joined`)

    // The yield lets the others' outboxes empty while one client floods the room.
    const listen = Stream.runForEach(socket.linesWith(LINES), (line) =>
      Effect.andThen(announce(room, `${name}: ${line}`), Effect.yieldNow)
    )
    const tell = Stream.run(Stream.fromQueue(outbox), socket.sink)
    const drop = Effect.andThen(Deferred.await(tooSlow), socket.reset)
    yield* listen.pipe(Effect.raceFirst(tell), Effect.raceFirst(drop))
  })

/** Runs an empty room on a server. A client that breaks off is no error of the room's. */
export const serve = (server: Tcp.Server) =>
  Effect.suspend(() => {
    const room: Room = new Map()
    return server.serve((socket) => Effect.catch(attend(room, socket), Effect.logDebug))
  })
