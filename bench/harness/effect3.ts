/** On Effect 4, each workload also has our Effect 3 build as a contender, from the workspace that holds effect4/. */
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import type { Target, Workload } from "../workload.ts"
import type { Job } from "./protocol.ts"

const NAME = "effect-uv on Effect 3"

/** Where this `bench` folder is, and where Effect 3's is. */
const [HERE, THERE] = ["../", "../../../bench/"].map((path) => new URL(path, import.meta.url).href) as [string, string]

export const withEffect3 = (workload: Workload): Workload => {
  if (EFFECT_MAJOR === 3) return workload
  const noWorse: Target = workload.isCost ? { against: NAME, atMost: 1 } : { against: NAME, atLeast: 1 }
  const contenders = { ...workload.contenders, [NAME]: workload.contenders["effect-uv"]! }
  return { ...workload, contenders, targets: [...workload.targets, noWorse] }
}

/** The job as the workspace that runs it knows it. */
export const placed = (job: Job): Job =>
  job.contender === NAME ? { ...job, file: job.file.replace(HERE, THERE), contender: "effect-uv" } : job
