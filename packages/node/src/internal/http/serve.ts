/** The connections of one `serve`, from the first accept to the end of the drain. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import { timersOf } from "@effect-uv/core/driver/clock"
import { waitAtMost } from "@effect-uv/core/driver/race"
import { Loop } from "@effect-uv/core/Loop"
import * as Clocks from "@effect-uv/core/major/clocks"
import type { Listener } from "@effect-uv/core/UvPlatform"
import * as Effect from "#effect/Effect"
import * as Scope from "#effect/Scope"
import * as Waiting from "#major/waiting"
import type * as NodeTls from "../../NodeTls.ts"
import { Connection, type Environment, type Handlers } from "./connection.ts"
import { makeProtocol } from "./protocol.ts"
import type { ServerSettings } from "./settings.ts"

/** What one `serve` was given, as Effect's platform runs it. */
export interface Application {
  /** Its finalizers interrupt the handlers of upgraded connections. */
  readonly handlers: Effect.Effect<Handlers, never, Scope.Scope>
  /** False while another `serve` of the same server runs: one may begin before this one ends. */
  readonly isAlone: () => boolean
}

interface Options {
  readonly listener: Listener
  readonly settings: ServerSettings
  readonly tls: NodeTls.Server | undefined
  readonly loop: (typeof Loop)["Service"]
  readonly clock: Environment["clock"]
  /** Asked when a drain begins that will take time. True closes the listener. */
  readonly mayClose: () => boolean
}

/** Serves until the scope closes. */
export const serve = (
  { clock, listener, loop, mayClose, settings, tls }: Options,
  makeHandlers: Application["handlers"]
): Effect.Effect<void, never, Scope.Scope> =>
  Effect.gen(function* () {
    const connections = new Set<Connection>()
    const hasNone = Waiting.makeLatch(true)
    let drainBegan: number | undefined
    const withinDrain = (wait: Effect.Effect<void>): Effect.Effect<void> =>
      Effect.suspend(() => {
        const now = Clocks.millisOf(clock)
        return waitAtMost(wait, Math.max(0, settings.drainTimeout - (now - (drainBegan ?? now))))
      })

    // Closing goes backwards: idle connections and the listener close, upgrades get their answers, WebSocket handlers are
    // interrupted, the responses that are owed get their time, and what remains is cut off.
    const accepting = yield* Scope.fork(yield* Effect.scope, "sequential")
    const start = (work: Effect.Effect<unknown, unknown>) =>
      Effect.asVoid(Effect.forkIn(Effect.interruptible(Effect.ignore(work)), accepting))
    yield* Effect.addFinalizer(() => withinDrain(hasNone.await))
    const handlers = yield* makeHandlers
    yield* Effect.addFinalizer(() => {
      drainBegan = Clocks.millisOf(clock)
      for (const connection of connections) connection.drain()
      const busy = [...connections].filter((connection) => !connection.destroyed)
      const upgrades = busy.flatMap((connection) => connection.whenUpgradeSettled ?? [])
      return Effect.andThen(
        busy.length > 0 && mayClose() ? start(listener.drain({ timeout: settings.drainTimeout })) : Effect.void,
        upgrades.length > 0 ? withinDrain(Effect.all(upgrades, { discard: true })) : Effect.void
      )
    })

    const timers = yield* Effect.withFiber<Environment["timers"]>((fiber) => Effect.succeed(timersOf(fiber, loop)))
    const environment: Environment = { clock, timers, settings, handlers, protocol: makeProtocol(settings) }
    const converse = (stream: ByteStream, below: ByteStream = stream): Effect.Effect<void> => {
      if (drainBegan !== undefined) return Effect.void
      const connection = new Connection(environment)
      connection.noteAddresses(below)
      connection.encrypted = stream !== below
      connections.add(connection)
      Waiting.close(hasNone)
      connection.start()
      const forget = Effect.sync(() => {
        connection.release()
        connections.delete(connection)
        if (connections.size === 0) Waiting.open(hasNone)
      })
      return Effect.forkChild(connection.deadline.run).pipe(
        Effect.andThen(connection.run(Effect.succeed(stream))),
        Effect.ensuring(forget)
      )
    }
    const welcome = (stream: ByteStream): Effect.Effect<void, never, Scope.Scope> =>
      tls === undefined
        ? converse(stream)
        : Effect.matchEffect(Effect.provideService(tls.accept(stream), Loop, loop), {
            onSuccess: (secure) => converse(secure, stream),
            onFailure: (error) => Effect.logDebug(error.message)
          })
    yield* start(listener.serve(welcome))
  })
