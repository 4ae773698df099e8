import { isFailure } from "@effect-uv/core/driver/failure"
import type { FsEventDriver, PathDriver } from "@effect-uv/core/driver/fs-event"
import type { Stat } from "@effect-uv/core/driver/fs"
import { superuser } from "../world/disk/environment.ts"
import { diskOf } from "../world/disk/host-disk.ts"
import type { Process } from "../world/process.ts"

export const makeFsEvent = (process: Process): FsEventDriver => {
  const { host, world } = process
  const open = new Set<() => void>()
  let isWatchingDeath = false

  /** Events that were posted, and how many of them have been delivered. */
  let posted = 0
  let delivered = 0
  /** What is to follow the delivery of an event, by its number. */
  const followers = new Map<() => void, number>()

  const keep = (stop: () => void): void => {
    open.add(stop)
    if (!isWatchingDeath) process.onDeath(() => open.forEach((each) => each()))
    isWatchingDeath = true
  }

  const post = (deliver: () => void): void => {
    posted++
    process.post(() => {
      deliver()
      delivered++
      for (const [follow, after] of [...followers]) if (after <= delivered && followers.delete(follow)) follow()
    })
  }

  /**
   * It makes no system call, and posts nothing until a path has moved unheard by the other watches. So it leaves the run
   * of any other program, and its replay string, as they would be without it.
   */
  const watchPath: PathDriver["watch"] = (path, listener) => {
    const disk = diskOf(host)
    const inodeAt = (): number | undefined => {
      const stat = disk.stat(process, path)
      return isFailure(stat) ? undefined : stat.ino
    }
    const first = inodeAt()
    const tell = (): void => {
      if (open.delete(stop)) listener(inodeAt() !== first)
    }
    const stop = disk.watchNames(() => {
      if (inodeAt() === first) return
      stop()
      if (delivered < posted) followers.set(tell, posted)
      else process.post(tell)
    })
    keep(stop)
    return {
      failure: undefined,
      close: () => {
        open.delete(stop)
        stop()
      }
    }
  }

  return {
    paths: { cwd: () => diskOf(host).enter(superuser, process.cwd), watch: watchPath },
    watch: (path, listener) => {
      const planned = process.syscall("watch")
      if (planned !== undefined) return planned
      world.trace.note(host, "watch", path)
      const disk = diskOf(host)
      const stop = disk.watch(process, path, (kind, name) =>
        post(() => open.has(stop as () => void) && listener.onEvent(kind, name))
      )
      if (isFailure(stop)) return stop
      keep(stop)
      return {
        isDirectory: (disk.stat(process, path) as Stat).type === "directory",
        setRef: () => {},
        close: (done) => {
          open.delete(stop)
          stop()
          done()
        }
      }
    }
  }
}
