import * as Fs from "@effect-uv/core/Fs"
import * as FsEvent from "@effect-uv/core/FsEvent"
import * as FsPoll from "@effect-uv/core/FsPoll"
import * as Loop from "@effect-uv/core/Loop"
import * as Work from "@effect-uv/core/Work"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import { expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import { codeOf, simulate } from "./support.ts"

it.effect("files, watchers, hooks and threads leave nothing open, wherever they are interrupted", () =>
  Sim.sweep(
    Effect.gen(function* () {
      yield* Sim.putFile("main", "/tmp/a/b/f", "aabbcc")
      const events = yield* FsEvent.watch("/tmp", { recursive: true })
      const slow = yield* FsEvent.watch("/tmp/a", { stat: true, interval: 1 })
      const poll = yield* FsPoll.watch("/tmp/a/g", { interval: 1 })
      yield* Stream.run(Fs.stream("/tmp/a/b/f", { chunkSize: 2 }), Fs.sink("/tmp/a/g"))
      yield* Effect.all([events.next, slow.next, Effect.ignore(poll.next), (yield* Loop.check).next])
      yield* (yield* Work.spawn(() => 0, undefined)).join
    }).pipe(Effect.scoped)
  )
)

it.effect("a recursive watch that runs out of watches fails at its start, or tells of it later", () =>
  Effect.gen(function* () {
    const faults = Faults.failCall("watch", "ENOSPC", { nth: 4 })
    const watch = FsEvent.watch("/tmp", { recursive: true })
    const atStart = Effect.all([Fs.mkdir("/tmp/d"), codeOf(watch), Loop.handles])
    expect(yield* simulate(atStart, { faults })).toEqual([undefined, "ENOSPC", []])
    const later = Effect.flatMap(watch, ({ next }) => Effect.all([Fs.mkdir("/tmp/d"), codeOf(next), next]))
    expect(yield* simulate(later, { faults })).toEqual([undefined, "ENOSPC", { kind: "rename", filename: "d" }])
  })
)
