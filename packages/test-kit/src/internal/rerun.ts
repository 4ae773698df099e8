/** Running a replay string. */
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import { EPOCH } from "../world/world.ts"
import { describeEvents } from "./describe.ts"
import { ReplayError } from "./errors.ts"
import { execute, type Mode, type Outcome, type Outside, traceOf } from "./execute.ts"
import { failureOf, type Judge } from "./investigate.ts"
import type { Plan } from "./plan.ts"
import { decodeReplay } from "./replay.ts"
import { Failure } from "./report.ts"

const SHOWN_EVENTS = 40

/** Runs a replay string, and stops where the program leaves the run that it came from. */
export const replayed = <A, E, R>(
  program: Effect.Effect<A, E, R>,
  text: string,
  mode: Mode
): Effect.Effect<readonly [Plan, Outcome<A, E>], ReplayError, Outside<R>> =>
  Effect.gen(function* () {
    const { expected, major, plan } = yield* Effect.fromResult(decodeReplay(text))
    if (major !== EFFECT_MAJOR) {
      const message =
        `The replay string was made on Effect ${major}, and this is Effect ${EFFECT_MAJOR}, which runs fibers in another ` +
        `order. Replay it on Effect ${major}, or search for the failure again here: its seed was ${plan.seed}.`
      return yield* new ReplayError({ reason: "Version", message })
    }
    let agreed = 0
    let hasDiverged = false
    const prepare: Mode["prepare"] = (world) => {
      world.trace.onMark = (count, mark) => {
        const isMarked = count % expected.stride === 0 && count <= expected.events
        if (isMarked && mark === expected.marks[count / expected.stride - 1]) agreed = count
        else if ((isMarked || count > expected.events) && !hasDiverged) {
          hasDiverged = true
          world.after(0, () => world.fail(Cause.empty))
        }
      }
    }
    const outcome = yield* execute(program, plan, { ...mode, trace: true, prepare })
    if (!hasDiverged && outcome.fingerprint.digest === expected.digest) return [plan, outcome] as const

    const { events, omitted } = traceOf(outcome.world)
    const last = Math.min(agreed + expected.stride, expected.events + 1)
    const suspects = events.slice(Math.max(0, agreed - omitted), Math.max(0, last - omitted)).slice(0, SHOWN_EVENTS)
    const message = [
      `The replay diverged ${last > agreed + 1 ? `between events ${agreed + 1} and ${last}` : `at event ${last}`}, ` +
        `of the ${expected.events} that its run had. ` +
        (suspects.length > 0 ? "There the program now does this:" : "The program now ends before that."),
      ...describeEvents(suspects),
      "If the program has not changed, Sim.checkDeterminism finds what differs between its runs."
    ].join("\n")
    return yield* new ReplayError({ reason: "Diverged", message })
  })

/** Runs a replay string with its output shown, and fails as the search that it came from did. */
export const judgeReplay = <R>(
  program: Effect.Effect<unknown, unknown, R>,
  replay: string,
  judge: Judge
): Effect.Effect<void, Failure, Outside<R>> =>
  Effect.matchEffect(replayed(program, replay, { trace: true, quiet: false }), {
    onFailure: (error) =>
      Failure.of(
        { reason: "Replay", seed: 0, replay, report: error.message, failure: Cause.fail(error), choices: [], runs: 1 },
        { seed: 0, digest: "", epoch: EPOCH, hosts: [], events: [], omitted: 0 }
      ),
    onSuccess: ([plan, outcome]) => {
      const cause = judge(outcome)
      const title = `The replay of seed ${plan.seed} fails.`
      return cause === undefined ? Effect.void : failureOf(plan, outcome, cause, { reason: "Failed", runs: 1, title })
    }
  })
