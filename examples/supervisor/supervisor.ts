/** Listens, and passes each connection to a forked worker. It restarts a worker that dies, and drains on SIGTERM. */
import * as Process from "@effect-uv/core/Process"
import * as Signal from "@effect-uv/core/Signal"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Deferred from "#effect/Deferred"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Stream from "#effect/Stream"
import * as Queue from "effect/Queue"
import * as Schedule from "effect/Schedule"

export const workerUrl = new URL("./worker.ts", import.meta.url)

/** Keeps a worker that dies at once from using up the machine. */
const RESTART_DELAY = "100 millis"

export interface Options {
  readonly host?: string
  readonly port: number
  readonly workers: number
  /** How long open connections have after SIGTERM. */
  readonly drainTimeout: Duration.Input
}

type Worker = Process.Child<Process.AnyStreams>

export const supervise = (options: Options) =>
  Effect.gen(function* () {
    const shutdown = yield* Signal.watch(["SIGTERM", "SIGINT"], { once: true })
    const server = yield* Tcp.listen({ host: options.host, port: options.port })
    const living = new Map<string, Worker>()
    /** The workers that are ready for a connection, in turn. A dead one drops out when its turn comes. */
    const turns = yield* Queue.unbounded<Worker>()
    const dismissal = yield* Deferred.make<void>()

    /** Only these two errors prove that the worker never saw the connection, so that another may have it. */
    const dispatch = (socket: Tcp.Socket) =>
      Effect.gen(function* () {
        const worker = yield* Queue.take(turns)
        yield* worker.ipc
          .send("connection", socket)
          .pipe(Effect.ensuring(Effect.when(Queue.offer(turns, worker), worker.ipc.isConnected)))
      }).pipe(Effect.retry({ while: ({ _tag }) => _tag === "EPIPE" || _tag === "EBADF" }))

    /** One life of a worker. */
    const live = (name: string) =>
      Effect.gen(function* () {
        // In a group of its own, a Ctrl-C at the terminal reaches only the supervisor.
        const worker = yield* Process.fork(workerUrl, [name], { stdio: ["ignore", "inherit", "inherit"], group: true })
        yield* worker.ipc.receive
        living.set(name, worker)
        yield* Effect.addFinalizer(() => Effect.sync(() => living.delete(name)))
        yield* Effect.log(`${name} is ready, as pid ${worker.pid}`)
        yield* Queue.offer(turns, worker)
        yield* Effect.forkScoped(Effect.andThen(Deferred.await(dismissal), worker.ipc.disconnect))
        // The channel's end comes after the last receipt. The exit may come before it.
        yield* Stream.runDrain(worker.ipc.messages)
        const { code, signal } = yield* worker.exit
        yield* Effect.log(`${name} has ended with ${signal ?? `code ${code}`}`)
      }).pipe(
        Effect.scoped,
        Effect.catch((error) => Effect.logWarning(`${name} did not start: ${error.message}`))
      )

    const keepers = yield* Effect.forEach(
      Array.from({ length: options.workers }, (_, i) => `worker ${i + 1}`),
      (name) =>
        Effect.repeat(live(name), {
          schedule: Schedule.spaced(RESTART_DELAY),
          until: () => Deferred.isDone(dismissal)
        }),
      { concurrency: "unbounded" }
    ).pipe(Effect.forkScoped)
    yield* Effect.forkScoped(Effect.ignore(server.serve(dispatch)))

    const stopped = yield* Effect.gen(function* () {
      yield* Effect.log(`${yield* shutdown.next}: draining`)
      const drained = Effect.all([server.drain(), Deferred.succeed(dismissal, undefined), Fiber.join(keepers)])
      yield* Effect.ignore(Effect.timeout(drained, options.drainTimeout))
      // This closes the scope of each worker that is left, which ends it.
      yield* Fiber.interrupt(keepers)
    }).pipe(Effect.forkScoped)

    return {
      address: server.address,
      pidOf: (name: string) => living.get(name)?.pid,
      /** Waits until a signal has come and every worker is gone. */
      stopped: Fiber.join(stopped)
    }
  })
