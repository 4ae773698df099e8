/** A program that uses what Effect itself orders, draws or numbers. `busy-program.ts print` prints its runs. */
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Semaphore from "#effect/Semaphore"
import * as Stream from "#effect/Stream"
import * as Clock from "effect/Clock"
import * as Queue from "effect/Queue"
import * as Random from "effect/Random"
import * as Schedule from "effect/Schedule"
import { echoServer, ping, PORT } from "./support.ts"

const program = Effect.gen(function* () {
  const notes = []
  const note = (what) => Effect.map(Clock.currentTimeMillis, (now) => notes.push(`${now} ${what}`))
  const nap = Effect.flatMap(Random.nextIntBetween(0, 20), Effect.sleep)
  const server = yield* Sim.host("echo", echoServer)
  const [jobs, go, permits] = [yield* Queue.bounded(2), yield* Deferred.make(), Semaphore.makeUnsafe(2)]
  const ask = (job) =>
    Effect.flatMap(Tcp.connect({ host: "echo", port: PORT }), (socket) => ping(socket, `${job}`)).pipe(
      Effect.scoped,
      Effect.timeout("5 seconds"),
      Effect.retry({ schedule: Schedule.jittered(Schedule.exponential(10)), times: 3 }),
      Effect.orElseSucceed(() => "lost"),
      permits.withPermits(1)
    )
  const work = (name) =>
    Effect.forever(Effect.flatMap(Effect.flatMap(Queue.take(jobs), ask), (answer) => note(`${name} ${answer}`)))
  for (const name of ["a", "b", "c"]) yield* Sim.host(name, Effect.andThen(Deferred.await(go), work(name)))

  const reboot = yield* Effect.forkChild(Effect.all([nap, server.crash, nap, server.restart]))
  yield* Deferred.succeed(go, undefined)
  yield* Stream.fromIterable(yield* Random.shuffle([1, 2, 3, 4, 5, 6])).pipe(
    Stream.mapEffect((job) => Effect.as(nap, job), { concurrency: 3, unordered: true }),
    Stream.merge(Stream.make(7, 8)),
    Stream.runForEach((job) => Queue.offer(jobs, job))
  )
  yield* note(yield* Effect.race(Effect.as(nap, "left"), Effect.as(nap, "right")))
  // Long enough that Effect makes each of them yield.
  const spin = (name) => Effect.andThen(Effect.replicateEffect(Random.next, 3000, { discard: true }), note(name))
  yield* Effect.flatMap(
    Effect.forEach(["x", "y"], (name) => Effect.forkChild(spin(name))),
    Fiber.joinAll
  )
  yield* Effect.andThen(Fiber.join(reboot), Effect.sleep("1 minute"))
  return notes
}).pipe(Effect.scoped)

/** The digest of each seed's run, and what its program saw. */
export const runsOf = (seeds: ReadonlyArray<number>) =>
  Effect.forEach(seeds, (seed) =>
    Effect.flatMap(Sim.run(program, { seed, faults: Faults.lan, quiet: true }), ({ digest, exit }) =>
      Effect.map(exit, (notes) => ({ digest, notes }))
    )
  )

export const SEEDS = Array.from({ length: 25 }, (_, i) => i + 1)

if (process.argv[2] === "print") console.log(JSON.stringify(await Effect.runPromise(runsOf(SEEDS))))
