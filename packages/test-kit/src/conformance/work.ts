import * as Loop from "@effect-uv/core/Loop"
import * as Requests from "@effect-uv/core/Requests"
import * as Work from "@effect-uv/core/Work"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import type * as Scope from "#effect/Scope"
import { equal, eventually, fails, matches, ok, started } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { crowd } from "./requests.ts"

/** Memory that both threads see: a gate at 0, and a count of runs at 1. */
const shared = (): Int32Array => new Int32Array(new SharedArrayBuffer(8))

const afterGate = (memory: Int32Array): number => {
  Atomics.wait(memory, 0, 0)
  return Atomics.add(memory, 1, 1)
}

const openGate = (memory: Int32Array): Effect.Effect<void> =>
  Effect.sync(() => {
    Atomics.store(memory, 0, 1)
    Atomics.notify(memory, 0)
  })

const moduleOf = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`

export const cases: ReadonlyArray<Case> = [
  test("a job runs once, on a copy of its input", function* () {
    const input = { memory: shared(), list: [1n] }
    const result = yield* Work.run(async ({ list, memory }: typeof input) => {
      const twice = (value: bigint): bigint => 2n * value
      list.push(twice(list[0]!))
      return new Map([[Atomics.add(memory, 1, 1), list]])
    }, input)
    equal([result, input.list, input.memory[1]], [new Map([[0, [1n, 2n]]]), [1n], 1])
  }),

  test("a task may be a module's export", function* () {
    const url = moduleOf("const k = 3; export const times = (n) => k * n; export default () => 'default'")
    equal(
      [yield* Work.run(Work.fromModule(url, "times"), 5), yield* Work.run(Work.fromModule(url), 0)],
      [15, "default"]
    )
    matches((yield* fails(Work.run(Work.fromModule(url, "none"), 0), "EINVAL")).message, /no function named none/)
    yield* fails(Work.run(Work.fromModule("file:///effect-uv-none/task.js"), 0), "ENOENT")
  }),

  test("buffers are moved in both directions", function* () {
    const bytes = Uint8Array.of(1, 2, 3)
    const reverse = (input: Uint8Array, context: Work.TaskContext) => (context.transfer(input.buffer), input.reverse())
    equal([...(yield* Work.run(reverse, bytes, { transfer: [bytes.buffer] }))], [3, 2, 1])
    equal(bytes.length, 0, "what is left of the input")
  }),

  test("what a task throws is a typed failure, with its fields", function* () {
    const refuse = (limit: number): never => {
      throw Object.assign(new RangeError("too big"), { _tag: "TooBig", limit, unsent: () => {} })
    }
    const error = yield* Effect.flip(Work.run(refuse, 7))
    ok(error._tag === "TaskError" && error.cause instanceof RangeError, "it is a TaskError for a RangeError")
    equal([error.message, { ...error.cause }], ["refuse threw RangeError: too big", { _tag: "TooBig", limit: 7 }])
    const typed = Work.task((code: string) => Promise.reject(code), { catch: (thrown) => ({ _tag: thrown }) })
    equal(yield* Effect.flip(Work.run(typed, "Mine")), { _tag: "Mine" })
  }),

  test("a function cannot see the variables around it, and the error says so", function* () {
    const outside = shared()
    matches((yield* Effect.flip(Work.run(() => outside.length, undefined))).message, /ReferenceError.*travels as text/)
  }),

  test("behind a full pool a job can be cancelled or interrupted, and a running one cannot", function* () {
    const memory = shared()
    yield* Effect.addFinalizer(() => openGate(memory))
    const threads = (yield* Work.Work).driver.threads()
    const running = yield* Effect.replicateEffect(Requests.submit(Work.run(afterGate, memory)), threads)
    const queued = yield* Requests.submit(Work.run(afterGate, memory))
    equal([queued.type, (yield* Loop.requests).at(-1)], ["work", { type: "work", label: "afterGate", state: "queued" }])
    yield* Fiber.interrupt(yield* started(Work.run(afterGate, memory)))
    yield* Effect.all([queued.cancel, fails(running[0]!.cancel, "EBUSY"), openGate(memory)])
    yield* fails(queued.result, "ECANCELED")
    yield* Effect.forEach(running, ({ result }) => result)
    equal([memory[1], yield* Loop.isAlive], [threads, false])
  }),

  test("a thread has a name, and can be joined twice", function* () {
    const thread = yield* Work.spawn((n: number, { threadName }) => `${threadName} ${n}`, 1, { name: "helper" })
    equal([thread.type, thread.name, yield* thread.isActive], ["thread", "helper", true])
    equal([yield* thread.join, yield* thread.join, yield* thread.isActive], ["helper 1", "helper 1", false])
    ok((yield* Work.spawn(() => 0, undefined)).id !== thread.id, "another thread has another id")
  }),

  test("closing a thread stops it in the midst of its work", function* () {
    const memory = shared()
    const thread = yield* Work.spawn(afterGate, memory)
    const joiner = yield* started(thread.join)
    yield* Effect.all([thread.close, fails(Fiber.join(joiner), "ECANCELED"), fails(thread.join, "EBADF")])
    yield* Effect.andThen(
      openGate(memory),
      Work.run(() => 0, undefined)
    )
    equal(memory[1], 0, "the count of runs")
  }),

  test("a detached thread outlives its scope", function* () {
    const memory = shared()
    const thread = yield* Effect.scoped(Effect.tap(Work.spawn(afterGate, memory), (each) => each.detach))
    yield* Effect.all([openGate(memory), fails(thread.join, "EBADF"), fails(thread.detach, "EBADF")])
    yield* eventually(Effect.sync(() => Atomics.load(memory, 1) === 1))
  }),

  test("a thread wakes the loop through an async handle", function* () {
    const wakeUp = yield* Loop.async
    let calls = 0
    const onNotify = (): void => (calls++, wakeUp.send())
    const nag = (count: number, { notify }: Work.TaskContext): void => Array.from({ length: count }).forEach(notify)
    const thread = yield* Work.spawn(nag, 100_000, { onNotify })
    yield* Effect.andThen(wakeUp.next, thread.join)
    ok(calls >= 1 && calls < 100_000, "the calls were merged")
  }),

  test("random bytes have the size asked for, differ, and can be cancelled", function* () {
    const [a, b] = [yield* Work.random(4096), yield* Work.random(4096)]
    ok(a.length === 4096 && new Set(a).size > 250 && a.some((byte, i) => byte !== b[i]), "they look random")
    equal((yield* Work.random(0)).length, 0)
    const drained = yield* crowd
    const request = yield* Requests.submit(Work.random(16))
    equal(request.type, "random")
    yield* Effect.all([request.cancel, fails(request.result, "ECANCELED"), drained])
  }),

  test("a bad argument, or a value that cannot cross, is EINVAL and named", function* () {
    const same = (value: unknown): unknown => value
    const bad = [
      [/\(task must be/, Work.run("task" as never, 0)],
      [/\(module must be/, Work.run(Work.fromModule("./tasks.js"), 0)],
      [/\(transfer must be/, Work.run(same, 0, { transfer: [new Uint8Array(1) as never] })],
      [/\(cost must be/, Work.run(Work.task(same, { cost: -1 }), 0)],
      [/\(name must be/, Work.spawn(same, 0, { name: "a\0" })],
      [/\(size must be/, Work.random(2 ** 31)],
      [/no text to send/, Work.run(Math.abs, 0)],
      [/the input cannot be sent/, Work.run(same, same)],
      [/the input cannot be sent/, Work.spawn(same, same)],
      [/the result cannot be sent/, Work.run(() => () => 0, undefined)]
    ] as const
    for (const [pattern, call] of bad) matches((yield* fails<Work.Work | Scope.Scope>(call, "EINVAL")).message, pattern)
  })
]
