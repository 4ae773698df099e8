/** What the ways of watching have in common. */
import type { Failure } from "../../driver/failure.ts"
import type { FsEventDriver, Kind, WatchDriver, WatchListener } from "../../driver/fs-event.ts"
import type { Probe } from "./probe.ts"

/** Where a source's findings go. A name is relative to the watched path, and empty for that path itself. */
export interface Sink {
  emit(kind: Kind, name: string): void
  fail(failure: Failure): void
  ignores(name: string): boolean
}

/** What a source works with. */
export interface Tools {
  readonly driver: FsEventDriver
  readonly probe: Probe
  readonly sink: Sink
}

/** A watch that does not keep the process alive: its handle does that, once for all its watches. */
export const watchQuietly = (driver: FsEventDriver, path: string, listener: WatchListener): WatchDriver | Failure => {
  const watch = driver.watch(path, listener)
  if ("setRef" in watch) watch.setRef(false)
  return watch
}

const ignore = (): void => {}

export const unwatch = (watch: WatchDriver | undefined): void => watch?.close(ignore)
