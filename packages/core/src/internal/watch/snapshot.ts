/** Watching by `stat` alone, for file systems that announce nothing. */
import { type Failure, isFailure } from "../../driver/failure.ts"
import type { Stat } from "../../driver/fs.ts"
import { join } from "../fs/path.ts"
import { isAbsence, isUnchanged } from "./probe.ts"
import type { Sink, Tools } from "./source.ts"

/** By relative name. The watched path itself has the empty one. */
export type Snapshot = ReadonlyMap<string, Stat>

/** Looks at `path`, and `depth` levels below it. A failure spoils the whole, since a gap would read as a removal. */
export const takeSnapshot = (
  { probe, sink }: Tools,
  path: string,
  depth: number,
  done: (snapshot: Snapshot | Failure) => void
): void => {
  const snapshot = new Map<string, Stat>()
  const left = [{ name: "", depth }]
  const onFailure = (failure: Failure): void => (isAbsence(failure) ? next() : done(failure))
  const next = (): void => {
    const visit = left.pop()
    if (visit === undefined) return done(snapshot)
    const whole = visit.name === "" ? path : join(path, visit.name)
    probe.stat(whole, visit.name === "", (stat) => {
      if (isFailure(stat)) return onFailure(stat)
      snapshot.set(visit.name, stat)
      if (stat.type !== "directory" || visit.depth === 0) return next()
      probe.list(whole, (entries) => {
        if (isFailure(entries)) return onFailure(entries)
        for (const entry of entries) {
          const name = join(visit.name, entry.name)
          if (!sink.ignores(name)) left.push({ name, depth: visit.depth - 1 })
        }
        next()
      })
    })
  }
  next()
}

/** Reports the differences in the kinds that the kernel would have given them. */
export const compare = (before: Snapshot, after: Snapshot, sink: Sink): void => {
  for (const name of before.keys()) if (!after.has(name)) sink.emit("rename", name)
  for (const [name, now] of after) {
    const then = before.get(name)
    if (then === undefined || then.ino !== now.ino || then.dev !== now.dev || then.type !== now.type)
      sink.emit("rename", name)
    else if (now.type !== "directory") {
      if (!isUnchanged(then, now)) sink.emit("change", name)
    } else if (then.mode !== now.mode || then.uid !== now.uid || then.gid !== now.gid) sink.emit("rename", name)
  }
}
