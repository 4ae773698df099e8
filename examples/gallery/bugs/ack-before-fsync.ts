/** A write that has returned is in memory. Only a sync makes it survive a crash. */
import * as Fs from "@effect-uv/core/Fs"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import type { Bug, Program } from "../bug.ts"
import { ask, check, persistently, serveLines, text } from "../support.ts"

const SLOT = 4096

const database = (commit: (file: Fs.File) => Effect.Effect<void, Error>): Program =>
  Effect.gen(function* () {
    const file = yield* Fs.open("/tmp/table", ["O_RDWR", "O_CREAT"])
    yield* (yield* Fs.open("/tmp")).sync
    return yield* serveLines((line) => {
      const [verb, slot] = line.split(" ")
      return verb === "get"
        ? Effect.map(file.read(4, Number(slot) * SLOT), text)
        : Effect.as(Effect.andThen(file.write("paid", Number(slot) * SLOT), commit(file)), "ok")
    })
  })

const scenario = (commit: (file: Fs.File) => Effect.Effect<void, Error>): Program =>
  Effect.gen(function* () {
    yield* Sim.host("db", persistently(database(commit)))
    for (const slot of [0, 1]) yield* persistently(ask("db", `put ${slot}`))
    for (const slot of [0, 1]) {
      yield* check((yield* persistently(ask("db", `get ${slot}`))) === "paid", `the acknowledged write ${slot} is gone`)
    }
  })

export const bug: Bug = {
  faults: Faults.chaos,
  symptom: /acknowledged write \d is gone/,
  buggy: scenario(() => Effect.void),
  fixed: scenario((file) => file.datasync)
}
