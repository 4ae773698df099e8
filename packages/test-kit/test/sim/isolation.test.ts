/** Hosts share the test's memory. What one does to a shared Deferred, Queue, fiber or layer must not run another's code. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Context from "#effect/Context"
import * as Deferred from "#effect/Deferred"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Latch from "#effect/Latch"
import * as Layer from "#effect/Layer"
import * as Option from "#effect/Option"
import * as Semaphore from "#effect/Semaphore"
import * as Queue from "effect/Queue"
import { repeatN, withoutForcedYields } from "../../../../test/support/effects.ts"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import { simulate } from "./support.ts"

const onSeeds = (name, body) =>
  it.effect(name, () => Effect.forEach([1, 2, 3], (seed) => simulate(Effect.scoped(Effect.gen(body)), { seed })))

const interrupt = (fiber) => Effect.forkChild(Fiber.interrupt(fiber))

/** What a host's fiber waits for, and how a fiber of the main program ends that wait. */
const wakeUps = {
  "a Deferred": Effect.map(Deferred.make(), (it) => [Deferred.await(it), () => Deferred.succeed(it, 1)]),
  "a Queue": Effect.map(Queue.unbounded(), (it) => [Queue.take(it), () => Queue.offer(it, 1)]),
  "a Latch": Effect.sync(() => Latch.makeUnsafe(false)).pipe(Effect.map((it) => [it.await, () => it.open])),
  "a Semaphore": Effect.sync(() => Semaphore.makeUnsafe(0)).pipe(Effect.map((it) => [it.take(1), () => it.release(1)])),
  "the end of a fiber": Effect.map(Effect.forkChild(Effect.never), (it) => [Fiber.await(it), () => interrupt(it)]),
  "an interruption of its sleep": Effect.succeed([Effect.sleep("365 days"), interrupt]),
  "an interruption of its accept": Effect.succeed([
    Effect.flatMap(Tcp.listen({ port: 1 }), (server) => server.accept),
    interrupt
  ]),
  "an interruption of its child": Effect.succeed([
    Effect.flatMap(Effect.forkChild(Effect.never), Fiber.join),
    interrupt
  ])
}

/** Starts a host that waits. Its finalizer notes that it ran, and then says so over a connection that is already open. */
const waitingHost = (wakeUp, wrap) =>
  Effect.gen(function* () {
    const [wait, wake] = yield* wakeUp
    const witness = yield* Tcp.listen({ host: "0.0.0.0", port: 9 })
    const state = { finalized: 0, fiber: undefined }
    const program = Effect.gen(function* () {
      // After a restart it does nothing, so all that is heard comes from before.
      if (state.fiber !== undefined) return
      const socket = yield* Tcp.connect({ host: "main", port: 9 })
      const finalizer = Effect.andThen(
        Effect.sync(() => state.finalized++),
        Effect.ignore(socket.write("finalized\n"))
      )
      state.fiber = yield* Effect.forkChild(wrap(Effect.ensuring(wait, finalizer)))
      yield* Effect.never
    })
    const host = yield* Sim.host("b", program)
    const peer = yield* witness.accept
    yield* Effect.sleep("1 second")
    const heard = Effect.timeoutOption(
      Effect.catch(peer.readLine, () => Effect.never),
      "1 hour"
    )
    return { heard, host, state, wake: wake(state.fiber) }
  })

describe.each([
  ["a fiber", (effect) => effect],
  ["a fiber that is never made to yield", withoutForcedYields]
])("%s", (_, wrap) => {
  for (const [name, wakeUp] of Object.entries(wakeUps)) {
    for (const ending of ["crash", "powerOff"]) {
      onSeeds(`is not run by ${name} after its host's ${ending}`, function* () {
        const { heard, host, state, wake } = yield* waitingHost(wakeUp, wrap)
        yield* host[ending]
        yield* wake
        expect([yield* heard, state.finalized]).toEqual([Option.none(), 0])
        yield* host.restart
        expect([yield* heard, state.finalized]).toEqual([Option.none(), 0])
      })
    }

    onSeeds(`is run by ${name} only when its paused host resumes`, function* () {
      const { heard, host, state, wake } = yield* waitingHost(wakeUp, wrap)
      yield* host.pause
      yield* wake
      expect([yield* heard, state.finalized]).toEqual([Option.none(), 0])
      yield* host.resume
      expect([yield* heard, state.finalized]).toEqual([Option.some("finalized"), 1])
    })
  }
})

onSeeds("a fiber that has yielded is not run by an interruption after its host's crash", function* () {
  const started = yield* Deferred.make()
  const state = { finalized: 0 }
  const spin = Effect.ensuring(
    Effect.forever(Effect.yieldNow),
    Effect.sync(() => state.finalized++)
  )
  const program = Effect.tap(Effect.forkChild(withoutForcedYields(spin)), () => repeatN(Effect.void, 3))
  const host = yield* Sim.host("b", Effect.andThen(Deferred.into(program, started), Effect.never))
  const fiber = yield* Deferred.await(started)
  yield* Effect.all([host.crash, interrupt(fiber), Effect.sleep("1 hour")])
  expect(state.finalized).toBe(0)
})

onSeeds("a host goes no further when a fiber that it wakes crashes it", function* () {
  const ready = yield* Deferred.make()
  const steps = []
  const note = (step) => Effect.sync(() => steps.push(step))
  const program = Effect.all([Effect.sleep(1), Deferred.succeed(ready, 1), Effect.sleep(1), note("went on")])
  const host = yield* Sim.host("b", Effect.ensuring(program, note("finalized")))
  yield* Deferred.await(ready)
  yield* host.crash
  yield* Effect.sleep("1 hour")
  expect(steps).toEqual([])
})

for (const ending of ["crash", "pause"]) {
  onSeeds(`a Queue that a host made serves the others after its ${ending}`, function* () {
    const made = yield* Deferred.make()
    const host = yield* Sim.host("b", Effect.andThen(Deferred.into(Queue.unbounded(), made), Effect.never))
    const queue = yield* Deferred.await(made)
    yield* host[ending]
    yield* Effect.forkChild(Effect.delay(Queue.offer(queue, "item"), 1))
    expect(yield* Effect.timeoutOption(Queue.take(queue), "1 hour")).toEqual(Option.some("item"))
  })
}

describe("a layer", () => {
  class Owner extends Context.Service()("Owner") {}

  const counted = () => {
    const built = []
    const layer = Layer.effect(
      Owner,
      Effect.tap(Sim.hostName, (name) => Effect.sync(() => built.push(name)))
    )
    return { built, layer, owner: Effect.provide(Owner, layer) }
  }

  for (const isBuilt of [false, true]) {
    const when = isBuilt ? "when the caller has built it" : "when the caller has not"

    onSeeds(`is built once by each host and after each restart, ${when}`, function* () {
      const { built, layer } = counted()
      const program = Effect.provide(Effect.never, layer)
      const start = Effect.gen(function* () {
        const hosts = yield* Effect.forEach(["a", "b"], (name) => Effect.delay(Sim.host(name, program), 1))
        yield* Effect.all([Effect.sleep(1), hosts[0].crash, hosts[0].restart, Effect.sleep(1)])
      })
      yield* isBuilt ? Effect.provide(start, layer) : start
      expect(built).toEqual([...(isBuilt ? ["main"] : []), "a", "b", "a"])
    })
  }

  it.effect("is built by each host under Sim.layer too", () => {
    const { layer, owner } = counted()
    const owners = Effect.forEach(["a", "b"], (name) => Effect.flatMap(Sim.host(name, owner), (host) => host.exit))
    return Effect.flatMap(owners, Effect.all).pipe(
      Effect.map((names) => expect(names).toEqual(["a", "b"])),
      Effect.scoped,
      Effect.provide(Layer.provideMerge(layer, Sim.layer()))
    )
  })

  it.effect("is built afresh by each run, though the caller has built it outside", () => {
    let builds = 0
    const layer = Layer.effect(
      Owner,
      Effect.sync(() => ++builds)
    )
    return Effect.replicateEffect(simulate(Effect.provide(Owner, layer)), 2).pipe(
      Effect.map((seen) => expect(seen).toEqual([2, 3])),
      Effect.provide(layer)
    )
  })
})
