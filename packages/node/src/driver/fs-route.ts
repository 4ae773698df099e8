/** The port's `paths.watch`. inotify watches inodes, so this looks the path up name by name, and watches each directory. */
import * as fs from "node:fs"
import { clearImmediate, setImmediate } from "node:timers"
import { type Failure, isFailure } from "@effect-uv/core/driver/failure"
import type { FsEventDriver, PathListener, PathWatch, WatchDriver } from "@effect-uv/core/driver/fs-event"
import { attempt } from "../internal/failure.ts"
import { AS_BYTES, fromNode, toNode } from "./fs-path.ts"

/** As many as Linux follows in one lookup. */
const MAX_SYMLINKS = 40
/** What a directory that has gone, or that this user may not read, fails with. */
const UNWATCHABLE = ["EACCES", "ELOOP", "ENAMETOOLONG", "ENOENT", "ENOTDIR", "EPERM"]

/** Which inode a path leads to, if any. */
export const inodeAt = (path: string): string | undefined => {
  const stats = attempt(() => fs.statSync(toNode(path), { bigint: true }))
  return isFailure(stats) ? undefined : `${stats.dev}:${stats.ino}`
}

/**
 * Looks an absolute path up as the kernel does. `before` is called ahead of each step, with a directory that has no link
 * in its path. Gives the names in the root that were links, or `undefined` if the lookup failed.
 */
const walk = (path: string, before: (directory: string, name: string) => void): ReadonlySet<string> | undefined => {
  const left = path.split("/").reverse()
  const rootLinks = new Set<string>()
  let at = ""
  for (let links = 0, name = left.pop(); name !== undefined; name = left.pop()) {
    if (name === "" || name === ".") continue
    before(at || "/", name)
    const next = name === ".." ? at.slice(0, Math.max(0, at.lastIndexOf("/"))) : `${at}/${name}`
    const link = attempt(() => fs.readlinkSync(toNode(next || "/"), AS_BYTES))
    if (isFailure(link)) {
      if (link.code !== "EINVAL") return undefined
      at = next
    } else {
      if (++links > MAX_SYMLINKS) return undefined
      if (at === "") rootLinks.add(name)
      const target = fromNode(link)
      if (target.startsWith("/")) at = ""
      left.push(...target.split("/").reverse())
    }
  }
  return rootLinks
}

export const watchRoute = (watch: FsEventDriver["watch"], path: string, listener: PathListener): PathWatch => {
  const directories = new Map<string, { readonly names: Set<string>; readonly watch: WatchDriver | Failure }>()
  let immediate: NodeJS.Immediate | undefined

  // After the rest of this turn's events, so that the watches on inodes are heard first.
  const suspect = (): void => {
    immediate ??= setImmediate(() => listener(inodeAt(path) !== inode))
  }
  const release = (directory: string): void => {
    const each = directories.get(directory)?.watch
    if (each !== undefined && !isFailure(each)) each.close(() => {})
    directories.delete(directory)
  }

  const rootLinks = walk(path, (directory, name) => {
    const names = (directories.get(directory)?.names ?? new Set<string>()).add(name)
    if (directories.has(directory)) return
    const started = watch(directory, {
      onEvent: (kind, entry) => kind === "rename" && (entry === undefined || names.has(entry)) && suspect(),
      onLoss: suspect
    })
    if (!isFailure(started)) started.setRef(false)
    directories.set(directory, { names, watch: started })
  })
  const inode = inodeAt(path)

  // A watched directory tells of its own move, and cannot be removed while the path leads through it.
  const isWatched = (name: string): boolean => "close" in (directories.get(`/${name}`)?.watch ?? {})
  if (rootLinks?.size === 0 && [...(directories.get("/")?.names ?? [])].every(isWatched)) release("/")

  return {
    failure: Array.from(directories.values(), (each) => each.watch)
      .filter(isFailure)
      .find(({ code }) => !UNWATCHABLE.includes(code)),
    isTouched: () => immediate !== undefined,
    close: () => {
      clearImmediate(immediate)
      for (const directory of directories.keys()) release(directory)
    }
  }
}
