/** Interleaved rounds, and their medians. */
import type { Target, Workload } from "../workload.ts"
import { placed } from "./effect3.ts"
import { runJob, type Sample } from "./protocol.ts"

export interface Settings {
  readonly rounds: number
  readonly seconds: number
  /** What each workload's size is multiplied by. */
  readonly scale: number
  /** Only these contenders, if any are named. */
  readonly only: ReadonlyArray<string>
  /** The Node executable to measure on. */
  readonly node: string | undefined
}

export interface Figure {
  readonly contender: string
  readonly median: number
  /** Half the range of the rounds, as a share of the median. */
  readonly spread: number
  readonly isCost: boolean
  readonly cpu: number | undefined
  readonly rss: number | undefined
}

export interface Verdict extends Target {
  readonly ratio: number
  readonly isMet: boolean
}

export interface Measurement {
  readonly workload: Workload
  readonly figures: ReadonlyArray<Figure>
  readonly verdicts: ReadonlyArray<Verdict>
  /** Why a contender did not run, by its name. */
  readonly unavailable: ReadonlyMap<string, string>
}

const median = (values: ReadonlyArray<number>): number => {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[sorted.length >> 1]! + sorted[(sorted.length - 1) >> 1]!) / 2
}

const figureOf = (contender: string, samples: ReadonlyArray<Sample>): Figure => {
  const values = samples.map(({ value }) => value)
  const { isCost } = samples[0]!
  const middle = (key: "cpu" | "rss"): number | undefined => (isCost ? undefined : median(samples.map((s) => s[key]!)))
  const spread = (Math.max(...values) - Math.min(...values)) / 2 / median(values)
  return { contender, median: median(values), spread, isCost, cpu: middle("cpu"), rss: middle("rss") }
}

export const measure = async (file: string, workload: Workload, settings: Settings): Promise<Measurement> => {
  const names = Object.keys(workload.contenders).filter(
    (name) => settings.only.length === 0 || settings.only.includes(name)
  )
  const samples = new Map(names.map((name) => [name, [] as Array<Sample>]))
  const unavailable = new Map<string, string>()
  const job = { file, id: workload.id, size: (workload.size?.[0] ?? 1) * settings.scale, seconds: settings.seconds }
  for (let round = 0; round < settings.rounds; round++) {
    // Each round another goes first.
    for (const contender of names.map((_, i) => names[(i + round) % names.length]!)) {
      if (unavailable.has(contender)) continue
      await runJob(
        placed({ ...job, contender }),
        (message) => {
          if (message._tag === "Sample") samples.get(contender)!.push(message.sample)
          if (message._tag === "Unavailable") unavailable.set(contender, message.reason)
        },
        settings.node
      )
    }
  }
  const figures = names.filter((name) => !unavailable.has(name)).map((name) => figureOf(name, samples.get(name)!))
  const of = (name: string): number => figures.find(({ contender }) => contender === name)?.median ?? NaN
  const verdicts = workload.targets
    .map((target) => {
      const ratio = of(target.of ?? "effect-uv") / (target.against === undefined ? 1 : of(target.against))
      return { ...target, ratio, isMet: ratio >= (target.atLeast ?? 0) && ratio <= (target.atMost ?? Infinity) }
    })
    .filter(({ ratio }) => !Number.isNaN(ratio))
  return { workload, figures, verdicts, unavailable }
}
