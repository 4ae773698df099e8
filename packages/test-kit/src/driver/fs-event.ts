import { isFailure } from "@effect-uv/core/driver/failure"
import type { FsEventDriver } from "@effect-uv/core/driver/fs-event"
import type { Stat } from "@effect-uv/core/driver/fs"
import { diskOf } from "../world/disk/host-disk.ts"
import type { Process } from "../world/process.ts"

export const makeFsEvent = (process: Process): FsEventDriver => {
  const { host, world } = process
  const open = new Set<() => void>()
  let isWatchingDeath = false

  return {
    watch: (path, listener) => {
      const planned = process.syscall("watch")
      if (planned !== undefined) return planned
      world.trace.note(host, "watch", path)
      const disk = diskOf(host)
      const stop = disk.watch(process, path, (kind, name) =>
        process.post(() => open.has(stop as () => void) && listener.onEvent(kind, name))
      )
      if (isFailure(stop)) return stop
      open.add(stop)
      if (!isWatchingDeath) process.onDeath(() => open.forEach((each) => each()))
      isWatchingDeath = true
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
