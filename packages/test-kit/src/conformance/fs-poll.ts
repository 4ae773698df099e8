import * as Fs from "@effect-uv/core/Fs"
import * as FsPoll from "@effect-uv/core/FsPoll"
import * as Timer from "@effect-uv/core/Timer"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Option from "#effect/Option"
import * as Stream from "#effect/Stream"
import { equal, fails, matches, started } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { scratch } from "./fs-support.ts"

const often = { interval: 2 }

/** Puts a whole file in place with one call, so that no look finds it half made. */
const put = (path: string, text: string) =>
  Effect.andThen(Fs.writeFile(`${path}.new`, text), Fs.symlink(`${path}.new`, path))

export const cases: ReadonlyArray<Case> = [
  test("a missing file is ENOENT once, and is noticed when it appears", function* () {
    const path = (yield* scratch)("f")
    const watcher = yield* FsPoll.watch(path, often)
    equal((yield* fails(watcher.next, "ENOENT")).path, path)
    equal([watcher.path, watcher.type, yield* watcher.isActive], [path, "fs_poll", true])
    yield* put(path, "four")
    const { current, previous } = yield* watcher.next
    equal([previous, current.size], [FsPoll.absent, 4])
  }),

  test("each change is reported with the stat before and after", function* () {
    const path = (yield* scratch)("f")
    const file = yield* Fs.open(path, "w")
    const watcher = yield* FsPoll.watch(path, often)
    for (const size of [1, 2, 3]) {
      yield* file.truncate(size)
      // A look in the midst of a call can see its times before its size.
      const { current, previous } = yield* Effect.repeat(watcher.next, { until: (c) => c.current.size === size })
      equal([previous.size, previous.ino], [size - 1, current.ino])
    }
  }),

  test("the stream carries errors, each once, and goes on", function* () {
    const at = yield* scratch
    yield* put(at("f"), "x")
    const watcher = yield* FsPoll.watch(at("f"), often)
    const report = Effect.map(Stream.runHead(watcher.events), Option.getOrThrow)
    yield* Fs.unlink(at("f"))
    const gone = yield* report
    equal([gone.error?._tag, gone.previous.size, gone.current], ["ENOENT", 1, FsPoll.absent])
    yield* Fs.symlink("f", at("f"))
    equal((yield* report).error?._tag, "ELOOP")
    yield* Effect.andThen(put(at("g"), "back"), Fs.rename(at("g"), at("f")))
    const back = yield* report
    equal([back.error, back.previous, back.current.size], [undefined, FsPoll.absent, 4])
  }),

  test("pollers of one path keep their own intervals and lives, and say nothing while it is unchanged", function* () {
    const file = yield* Fs.open((yield* scratch)("f"), "w")
    const slow = yield* FsPoll.watch(file.path, { interval: "1 hour" })
    const [quick, gone] = [yield* FsPoll.watch(file.path, often), yield* FsPoll.watch(file.path, often)]
    yield* fails(Timer.deadline(quick.next, 20), "ETIMEDOUT")
    yield* Effect.andThen(gone.close, file.truncate(1))
    yield* Effect.repeat(quick.next, { until: ({ current }) => current.size === 1 })
    yield* fails(Timer.deadline(slow.next, 10), "ETIMEDOUT")
  }),

  test("a poller that is closed at once reports nothing", function* () {
    const watcher = yield* FsPoll.watch((yield* scratch)(), often)
    const [waiter, all] = [yield* started(watcher.next), yield* started(Stream.runCount(watcher.events))]
    yield* watcher.close
    yield* fails(Fiber.join(waiter), "ECANCELED")
    equal(yield* Fiber.join(all), 0)
    yield* fails(watcher.next, "EBADF")
  }),

  test("a bad argument is EINVAL, and named", function* () {
    for (const interval of [0, -1, NaN, "soon" as never]) {
      matches((yield* fails(FsPoll.watch("/tmp", { interval }), "EINVAL")).message, /\(interval must be/)
    }
    matches((yield* fails(FsPoll.watch("a\0b"), "EINVAL")).message, /\(path must be/)
  })
]
