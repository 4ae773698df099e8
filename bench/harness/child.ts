/** The process in which one contender, or one load generator, runs one round. */
import { type Run, Unavailable, type Workload } from "../workload.ts"
import { type Job, type Message, runJob } from "./protocol.ts"

const job = JSON.parse(process.argv[2]!) as Job
const { workloads } = (await import(job.file)) as { workloads: ReadonlyArray<Workload> }
const workload = workloads.find(({ id }) => id === job.id)!

const send = (message: Message): Promise<void> => new Promise((resolve) => process.send!(message, () => resolve()))

let began = process.cpuUsage()
let result: Message | undefined

const onMessage = (message: Message): void => {
  if (message._tag === "Begin") began = process.cpuUsage()
  if (message._tag !== "End") return
  const { system, user } = process.cpuUsage(began)
  const { operations, seconds } = message
  const rss = process.resourceUsage().maxRSS * 1024
  result = {
    _tag: "Sample",
    sample: { value: operations / seconds, isCost: false, cpu: (user + system) / operations, rss }
  }
}

const tell = async (message: Message): Promise<void> =>
  job.contender === undefined ? send(message) : onMessage(message)

const loop = async (batch: () => Promise<number>, seconds: number): Promise<number> => {
  let operations = 0
  for (const end = performance.now() + seconds * 1000; performance.now() < end;) operations += await batch()
  return operations
}

const run: Run = {
  size: job.size,
  seconds: job.seconds,
  timed: async (body) => {
    await tell({ _tag: "Begin" })
    const start = performance.now()
    const operations = await body()
    await tell({ _tag: "End", operations, seconds: (performance.now() - start) / 1000 })
  },
  repeat: async (batch) => {
    await loop(batch, job.seconds)
    await run.timed(() => loop(batch, job.seconds))
  },
  load: (args) => runJob({ file: job.file, id: job.id, size: job.size, seconds: job.seconds, load: args }, onMessage),
  cost: (value) => (result = { _tag: "Sample", sample: { value, isCost: true } })
}

try {
  if (job.contender === undefined) await workload.load!(job.load as never, run)
  else await workload.contenders[job.contender]!(run)
} catch (thrown) {
  if (!(thrown instanceof Unavailable)) throw thrown
  result = { _tag: "Unavailable", reason: thrown.message }
}
if (result !== undefined) await send(result)
process.exit(0)
