import * as Dns from "@effect-uv/core/Dns"
import * as Fs from "@effect-uv/core/Fs"
import * as Loop from "@effect-uv/core/Loop"
import * as Requests from "@effect-uv/core/Requests"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { equal, fails, ok, openHandles, started } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { readText, scratch } from "./fs-support.ts"

/** Puts so many calls before the next one that it cannot start for many turns. Gives the way to wait for them. */
export const crowd: Effect.Effect<Effect.Effect<unknown, Fs.PathError>, never, Fs.Fs | Loop.Loop> = Effect.gen(
  function* () {
    const count = 64 * (yield* Loop.Loop).driver.threads
    const fibers = yield* Effect.replicateEffect(Effect.forkChild(Fs.stat("/")), count)
    yield* Effect.replicateEffect(Effect.yieldNow, 3)
    return Fiber.joinAll(fibers)
  }
)

export const cases: ReadonlyArray<Case> = [
  test("a file request that is cancelled or interrupted in the queue never runs", function* () {
    const at = yield* scratch
    const file = yield* Fs.open(at("f"), "w")
    const drained = yield* crowd
    const calls: ReadonlyArray<Effect.Effect<unknown, unknown, Fs.Fs>> = [
      Fs.mkdir(at("a")),
      Fs.writeFile(at("b"), "x"),
      Fs.scandir(at()),
      file.write("first"),
      file.write("behind the first")
    ]
    const requests = yield* Effect.forEach(calls, (call) => Requests.submit(call))
    equal((yield* Loop.requests).at(-1), { type: "fs", label: `write ${at("f")}`, state: "queued" })
    yield* Fiber.interrupt(yield* started(Fs.mkdir(at("c"))))
    for (const { cancel } of requests.toReversed()) yield* cancel
    for (const { result, type } of requests)
      equal([type, (yield* fails(result, "ECANCELED"))._tag], ["fs", "ECANCELED"])
    yield* drained
    equal([yield* Fs.readdir(at()), yield* readText(at("f")), yield* Loop.requests], [["f"], "", []])
  }),

  test("a lookup that is cancelled in the queue is EAI_CANCELED", function* () {
    const drained = yield* crowd
    const forward = yield* Requests.submit(Dns.lookup("localhost", { family: 4 }))
    const reverse = yield* Requests.submit(Dns.reverse("127.0.0.1"))
    equal([forward.type, reverse.type], ["getaddrinfo", "getnameinfo"])
    yield* Effect.andThen(forward.cancel, reverse.cancel)
    yield* Effect.all([fails(forward.result, "EAI_CANCELED"), fails(reverse.result, "EAI_CANCELED"), drained])
  }),

  test("a request that has started is EBUSY to cancel, and goes on to its end", function* () {
    const path = (yield* scratch)("f")
    const request = yield* Requests.submit(Fs.writeFile(path, "whole"))
    yield* fails(request.cancel, "EBUSY")
    yield* request.result
    yield* fails(request.cancel, "EBUSY")
    equal(yield* readText(path), "whole")
    const refused = yield* Requests.submit(Fs.stat("\0"))
    equal(refused.type, undefined)
    yield* Effect.all([fails(refused.cancel, "EBUSY"), fails(refused.result, "EINVAL")])
  }),

  test("what an interrupted open has opened is released", function* () {
    const path = (yield* scratch)("f")
    const lowestFree = Effect.scoped(Effect.flatMap(Fs.open(path, "w"), (file) => file.fileno))
    const [fd, handles] = [yield* lowestFree, yield* openHandles]
    for (let i = 0; i < 50; i++) yield* Fiber.interrupt(yield* started(Fs.open(path, "r")))
    equal(yield* openHandles, handles)
    ok((yield* lowestFree) < fd + 25, "the descriptors were closed")
  })
]
