/** What this process holds, by the kernel's account in /proc and by Node's. */
import { readdirSync, readFileSync, readlinkSync } from "node:fs"
import { constants } from "node:os"

/** How many there are of each kind of thing. */
export type Census = ReadonlyMap<string, number>

/** An entry of /proc may go between the listing and the look. */
const orNothing = (look: () => string): string => {
  try {
    return look()
  } catch {
    return ""
  }
}
const read = (path: string): string => orNothing(() => readFileSync(path, "latin1"))

const descriptors = (): Array<string> =>
  readdirSync("/proc/self/fd").flatMap((fd) => {
    const target = orNothing(() => readlinkSync(`/proc/self/fd/${fd}`))
    if (target === "") return []
    const watches = target.includes("inotify") ? read(`/proc/self/fdinfo/${fd}`).match(/^inotify/gm) : null
    // libuv keeps a spare descriptor on /dev/null, and opens it again on / after each use.
    const kind = target === "/" ? "/dev/null" : target.replace(/:\[\d+\]/, "")
    return [`descriptor ${kind}`, ...(watches ?? []).map(() => "inotify watch")]
  })

const tasks = (): Array<string> =>
  readdirSync("/proc/self/task").flatMap((id) => [
    "thread",
    ...(read(`/proc/self/task/${id}/children`).match(/\d+/g) ?? [])
      .map((pid) => `child ${read(`/proc/${pid}/comm`).trim()}`)
      // tsx starts it, in any thread, for a source file that it has not cached.
      .filter((child) => child !== "child esbuild")
  ])

const signals = (): Array<string> => {
  const caught = BigInt(`0x${/SigCgt:\s*(\w+)/.exec(read("/proc/self/status"))![1]}`)
  return Object.entries(constants.signals).flatMap(([name, number]) => [
    ...((caught >> BigInt(number - 1)) & 1n ? [`handler of ${name}`] : []),
    ...process.listeners(name as NodeJS.Signals).map(() => `listener of ${name}`)
  ])
}

export const takeCensus = (directory: string): Census => {
  const census = new Map<string, number>()
  const things = [
    ...descriptors(),
    ...tasks(),
    ...signals(),
    ...process.getActiveResourcesInfo().map((type) => `active ${type}`),
    ...readdirSync(directory).map((name) => `file ${name}`)
  ]
  for (const thing of things) census.set(thing, (census.get(thing) ?? 0) + 1)
  return census
}

/** What `after` has more of, one line for each kind. */
export const growth = (before: Census, after: Census): Array<string> =>
  Array.from(after).flatMap(([thing, count]) => {
    const more = count - (before.get(thing) ?? 0)
    return more > 0 ? [`${more} × ${thing}`] : []
  })

/** The bytes of heap and buffers that survive a collection. It needs `--expose-gc`. */
export const liveBytes = (): number => {
  gc!()
  gc!()
  const { external, heapUsed } = process.memoryUsage()
  return heapUsed + external
}

export const mebibytes = (bytes: number): number => Math.round((bytes / 2 ** 20) * 10) / 10
