/** A node that does not answer is not known to be dead. */
import * as Fs from "@effect-uv/core/Fs"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as Semaphore from "#effect/Semaphore"
import * as Array from "effect/Array"
import * as Random from "effect/Random"
import type { Bug, Program } from "../bug.ts"
import { ask, persistently, serveLines, text } from "../support.ts"

const NODES = ["a", "b", "c"]

/** Each node votes once, for whoever asks first, and remembers that across a crash. */
const voter = Effect.gen(function* () {
  const oneAtATime = (yield* Semaphore.make(1)).withPermits(1)
  const vote = (candidate: string) =>
    Fs.readFile("/tmp/vote").pipe(
      Effect.map(text),
      Effect.catchTag("ENOENT", () => Effect.succeed(candidate)),
      Effect.tap((choice) => Fs.replaceFile("/tmp/vote", choice))
    )
  return yield* serveLines((candidate) => oneAtATime(vote(candidate)))
})

const scenario = (hasWon: (votes: number, answers: number) => boolean): Program =>
  Effect.gen(function* () {
    const leaders = new Set<string>()
    yield* Sim.invariant("at most one leader", () => leaders.size <= 1)
    const candidate = (name: string) =>
      Effect.gen(function* () {
        yield* Effect.sleep(yield* Random.nextIntBetween(100, 200))
        const askFor = (node: string) => Effect.option(ask(node, name))
        const answers = Array.getSomes(yield* Effect.forEach(NODES, askFor, { concurrency: "unbounded" }))
        if (hasWon(answers.filter((answer) => answer === name).length, answers.length)) leaders.add(name)
      })
    const node = (name: string) => Effect.all([persistently(voter), candidate(name)], { concurrency: 2 })
    for (const name of NODES) yield* Sim.host(name, node(name))
    yield* Effect.sleep("10 seconds")
  })

export const bug: Bug = {
  faults: Faults.chaos,
  symptom: /at most one leader/,
  buggy: scenario((votes, answers) => votes > answers / 2),
  fixed: scenario((votes) => votes > NODES.length / 2)
}
