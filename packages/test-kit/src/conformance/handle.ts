import * as Fs from "@effect-uv/core/Fs"
import * as FsEvent from "@effect-uv/core/FsEvent"
import * as FsPoll from "@effect-uv/core/FsPoll"
import * as Loop from "@effect-uv/core/Loop"
import * as Pipe from "@effect-uv/core/Pipe"
import * as Process from "@effect-uv/core/Process"
import * as Signal from "@effect-uv/core/Signal"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Timer from "@effect-uv/core/Timer"
import * as Udp from "@effect-uv/core/Udp"
import type { Uv } from "@effect-uv/core/Uv"
import * as Work from "@effect-uv/core/Work"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import type * as Scope from "#effect/Scope"
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Tracer from "effect/Tracer"
import { equal, fails, matches, ok, openHandles, started } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { scratch } from "./fs-support.ts"
import { cat } from "./process-support.ts"
import { tcpPair } from "./sockets.ts"

const endings: ReadonlyArray<readonly [string, Effect.Effect<void, string>]> = [
  ["success", Effect.void],
  ["failure", Effect.fail("no")],
  ["a defect", Effect.die("no")],
  ["interruption", Effect.interrupt]
]

const traced = <A, E, R>(spans: Array<Tracer.Span>, effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.flatMap(Effect.tracer, (real) => {
    const span: Tracer.Tracer["span"] = (...args) => spans[spans.push(real.span(...args)) - 1]!
    return Effect.withTracer(effect, Tracer.make({ span, context: real.context }))
  })

export const cases: ReadonlyArray<Case> = [
  ...endings.map(([name, ending]) =>
    test(`a scope releases its handles after ${name}`, function* () {
      let port = 0
      const program = Effect.gen(function* () {
        port = (yield* tcpPair()).server.address.port
        yield* Timer.start({ timeout: "1 hour" })
        equal(yield* openHandles, 4)
        yield* ending
      })
      yield* Fiber.await(yield* Effect.forkChild(Effect.scoped(program)))
      equal(yield* openHandles, 0)
      yield* fails(Tcp.connect({ host: "127.0.0.1", port }), "ECONNREFUSED")
    })
  ),

  test("an acquisition that is interrupted at any step leaves nothing open", function* () {
    for (let turns = 0; turns < 40; turns++) {
      const fiber = yield* Effect.forkChild(Fibers.withMaxSteps(Effect.scoped(tcpPair()), 20))
      for (let i = 0; i < turns; i++) yield* i % 8 === 7 ? Effect.sleep(0) : Effect.yieldNow
      yield* Fiber.interrupt(fiber)
      equal(yield* openHandles, 0, `the handles after ${turns} turns`)
    }
  }),

  test("close is idempotent, cancels waiters, and makes later calls EBADF", function* () {
    const { client, server } = yield* tcpPair()
    const reader = yield* started(client.read)
    const acceptor = yield* started(server.accept)
    const watcher = yield* started(client.closed)
    yield* Effect.all([client.close, client.close, server.close], { concurrency: "unbounded" })
    yield* client.close
    yield* Fiber.join(watcher)
    yield* fails(Fiber.join(reader), "ECANCELED")
    yield* fails(Fiber.join(acceptor), "ECANCELED")
    yield* fails(client.read, "EBADF")
    yield* fails(client.write("x"), "EBADF")
    yield* fails(client.tryWrite("x"), "EBADF")
    yield* fails(client.flush, "EBADF")
    yield* fails(client.end, "EBADF")
    yield* fails(client.fileno, "EBADF")
    yield* fails(client.setNoDelay(true), "EBADF")
    yield* fails(server.accept, "EBADF")
  }),

  test("a handle is active between start and stop, and closing from the moment of close", function* () {
    const timer = yield* Timer.make
    const state = Effect.all([timer.isActive, timer.isClosing])
    equal(yield* state, [false, false])
    yield* timer.start({ timeout: "1 hour" })
    equal(yield* state, [true, false])
    yield* timer.stop
    equal(yield* state, [false, false])
    yield* timer.start({ timeout: "1 hour" })
    yield* timer.close
    equal(yield* state, [false, true])
  }),

  test("ref and unref are not counted", function* () {
    const { client, server } = yield* tcpPair()
    for (const handle of [client, server, yield* Timer.start({ timeout: "1 hour" })]) {
      equal(yield* handle.hasRef, true)
      yield* Effect.all([handle.unref, handle.unref])
      equal(yield* handle.hasRef, false)
      yield* handle.ref
      equal(yield* handle.hasRef, true)
    }
  }),

  test("each handle has a descriptor of its own", function* () {
    const { client, peer, server } = yield* tcpPair()
    const fds = yield* Effect.all([client.fileno, peer.fileno, server.fileno])
    ok(new Set(fds).size === 3 && fds.every((fd) => fd > 2), `${fds} are three descriptors`)
    yield* fails(Tcp.open(fds[0]), "EEXIST")
  }),

  test("Loop.handles shows each open handle once, and who waits on it", function* () {
    const timer = yield* Timer.start({ timeout: "1 hour" })
    const server = yield* Tcp.listen({ port: 0 })
    yield* server.unref
    yield* started(timer.next)
    const [first, second, ...rest] = yield* Loop.handles
    equal([first?.type, first?.isActive, first?.hasRef, first?.waiting], ["timer", true, true, ["timer_next"]])
    equal(
      [second?.type, second?.hasRef, second?.label],
      ["tcp", false, `listening on 127.0.0.1:${server.address.port}`]
    )
    matches(first?.openedAt ?? "", /handle\.[jt]s:\d+:\d+$/)
    equal(rest, [])
    yield* timer.close
    equal(yield* openHandles, 1)
  }),

  test("each step of a connection has a span", function* () {
    const spans: Array<Tracer.Span> = []
    const { server } = yield* traced(spans, tcpPair())
    equal(
      spans.map(({ name, status }) => `${name} ${status._tag}`),
      ["Tcp.listen Ended", "Tcp.connect Ended", "Tcp.accept Ended"]
    )
    equal(spans[1]!.attributes.get("server.port"), server.address.port)
  }),

  test("each kind of acquisition has a span of its own name", function* () {
    const at = yield* scratch
    const acquisitions: Record<string, Effect.Effect<unknown, unknown, Uv | Scope.Scope>> = {
      "Pipe.listen": Pipe.listen({ path: at("s") }),
      "Pipe.connect": Pipe.connect({ path: at("s") }),
      "Pipe.pair": Pipe.pair(),
      "Udp.bind": Udp.bind({ host: "127.0.0.1" }),
      "Timer.make": Timer.make,
      "Timer.start": Timer.start({ timeout: "1 hour" }),
      "Process.spawn": Process.spawn(...(yield* cat)),
      "Signal.watch": Signal.watch("SIGUSR2"),
      "Fs.open": Fs.open(at("f"), "w"),
      "Fs.opendir": Fs.opendir(at()),
      "FsEvent.watch": FsEvent.watch(at()),
      "FsPoll.watch": FsPoll.watch(at()),
      "Work.spawn": Work.spawn(() => 0, undefined),
      "Loop.async": Loop.async,
      "Loop.check": Loop.check
    }
    for (const [name, acquire] of Object.entries(acquisitions)) {
      const spans: Array<Tracer.Span> = []
      yield* traced(spans, acquire)
      equal([spans[0]?.name, spans[0]?.status._tag], [name, "Ended"])
    }
  })
]
