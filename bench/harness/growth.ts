/** What one operation costs when the job is ten times as large. */
import type { Workload } from "../workload.ts"
import { type Figure, measure, type Settings } from "./measure.ts"
import { number } from "./text.ts"

export interface Growth {
  readonly workload: Workload
  readonly from: number
  readonly small: Figure
  readonly large: Figure
}

export const grow = async (file: string, workload: Workload, settings: Settings): Promise<Growth | undefined> => {
  if (workload.size === undefined) return undefined
  const [size] = workload.size
  const from = workload.growsFrom ?? size
  const at = async (wanted: number): Promise<Figure | undefined> =>
    (await measure(file, workload, { ...settings, only: ["effect-uv"], scale: wanted / size })).figures[0]
  const [small, large] = [await at(from), await at(10 * from)]
  return small && large && { workload, from, small, large }
}

/** The size, the cost of one operation and the peak memory, each before and after. */
export const describeGrowth = ({ from, large, small, workload }: Growth): ReadonlyArray<string> => [
  `${number(from)} → ${number(10 * from)} ${workload.size![1]}`,
  small.isCost
    ? `${number(small.median)} → ${number(large.median)} ${workload.unit}`
    : `${number(small.cpu!)} → ${number(large.cpu!)} µs`,
  small.isCost ? "" : `${number(small.rss! / 2 ** 20)} → ${number(large.rss! / 2 ** 20)} MiB`
]
