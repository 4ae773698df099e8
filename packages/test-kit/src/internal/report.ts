/** A failed run, for people. */
import type * as Cause from "#effect/Cause"
import { errorsOf } from "@effect-uv/core/major/causes"
import * as Data from "effect/Data"
import * as Inspectable from "effect/Inspectable"
import type { Choice } from "../world/choices.ts"
import type { Trace } from "../world/event.ts"
import { describeEvents, printable } from "./describe.ts"
import { isNoise } from "./shrink.ts"

/** What `explore`, `sweep` and `checkDeterminism` fail with. Its message is the report. */
export class Failure extends Data.TaggedError("SimFailure")<{
  readonly message: string
  /**
   * - `Failed`: a run failed.
   * - `NeverSeen`: a `Sim.sometimes` held in no run.
   * - `Nondeterministic`: one seed gave two different runs.
   * - `Replay`: the replay string is damaged, or no longer fits the program.
   */
  readonly reason: "Failed" | "NeverSeen" | "Nondeterministic" | "Replay"
  readonly seed: number
  /** Repeats the run, as it is after shrinking. */
  readonly replay: string
  /** The error, the faults that are left, the last events, and the line that replays it. */
  readonly report: string
  /** How the run failed. */
  readonly failure: Cause.Cause<unknown>
  /** The choices that are left after shrinking. */
  readonly choices: ReadonlyArray<Choice>
  /** How many runs were made before any shrinking, this one included. */
  readonly runs: number
}> {
  #trace: Trace | undefined

  /** The run's trace. It is not an own property, so that a logger or a test runner does not print it whole. */
  get trace(): Trace {
    return this.#trace!
  }

  /** @internal */
  static of(fields: Omit<ConstructorParameters<typeof Failure>[0], "message">, trace: Trace): Failure {
    const failure = new Failure({ ...fields, message: fields.report })
    failure.#trace = trace
    return failure
  }
}

const LAST_EVENTS = 20
const SHOWN_FAULTS = 20
const SHOWN_LINES = 50

const headline = (error: unknown): string => {
  if (!(error instanceof Error)) return Inspectable.toStringUnknown(error, 0)
  if (error.message === "") return `${error.name} ${Inspectable.toStringUnknown({ ...error }, 0)}`
  return error.message.startsWith(error.name) ? error.message : `${error.name}: ${error.message}`
}

/** Equal for two causes that are the same failure, although numbers and quoted values in them differ. */
export const signature = (cause: Cause.Cause<unknown>): string =>
  errorsOf(cause)
    .slice(0, 1)
    .map((error) =>
      headline(error)
        .split("\n")[0]!
        .replace(error instanceof Error ? /"[^"]*"|'[^']*'|\d+/g : /\d+/g, "#")
    )
    .join()

/** The first frame of an error's stack that is in the user's code. */
const placeOf = (error: unknown): Array<string> =>
  (error instanceof Error ? (error.stack ?? "") : "")
    .split("\n")
    .filter((line) => /^\s+at .*:\d+/.test(line))
    .filter((line) => !/node_modules|node:|[\\/]packages[\\/][\w-]+[\\/](src|dist)[\\/]/.test(line))
    .slice(0, 1)
    .map((line) => `  ${line.trim()}`)

export const describeCause = (cause: Cause.Cause<unknown>): Array<string> => {
  const lines = errorsOf(cause).flatMap((error) => [...headline(error).split("\n"), ...placeOf(error)])
  return (lines.length > 0 ? lines : ["The program was interrupted."]).slice(0, SHOWN_LINES).map(printable)
}

export const count = (n: number, noun: string): string => `${n.toLocaleString("en-US")} ${noun}${n === 1 ? "" : "s"}`

const indent = (lines: ReadonlyArray<string>): Array<string> => lines.map((line) => `  ${line}`)

export interface Findings {
  readonly title: string
  readonly cause: Cause.Cause<unknown>
  readonly trace: Trace
  readonly choices: ReadonlyArray<Choice>
  readonly replay: string
}

export const report = ({ cause, choices, replay, title, trace }: Findings): string => {
  const faults = trace.events.filter(({ kind }) => kind === "fault")
  const noise = new Map<string, number>()
  for (const { label } of choices.filter(isNoise)) noise.set(label, (noise.get(label) ?? 0) + 1)
  const last = trace.events.slice(-LAST_EVENTS)
  return [
    title,
    "",
    ...indent(describeCause(cause)),
    "",
    faults.length === 0 ? "No fault is needed." : "Faults:",
    ...describeEvents(faults.slice(0, SHOWN_FAULTS)),
    ...(faults.length > SHOWN_FAULTS ? [`  and ${faults.length - SHOWN_FAULTS} more`] : []),
    ...(noise.size > 0
      ? [
          `Other choices: ${Array.from(noise, ([label, n]) => (n > 1 ? `${label} (${n})` : label))
            .slice(0, SHOWN_FAULTS)
            .join(", ")}.`
        ]
      : []),
    "",
    `The last ${last.length} of ${count(trace.events.length + trace.omitted, "event")}:`,
    ...describeEvents(last),
    "",
    "To replay it, set this or pass it as `replay`:",
    `EFFECT_UV_REPLAY=${replay}`
  ].join("\n")
}
