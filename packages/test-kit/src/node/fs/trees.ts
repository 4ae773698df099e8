/** The calls that Node's C++ makes of many system calls: making, listing and removing a tree, and `mkdtemp`. */
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { DirectoryEntry } from "@effect-uv/core/driver/fs"
import { mix } from "../../world/hash.ts"
import { perProcess } from "../process.ts"
import { check, systemError } from "./errors.ts"
import { type Files, join } from "./files.ts"
import type { Steps } from "./request.ts"

export const mkdir = (files: Files, path: string, mode: number): Steps<Result<undefined>> =>
  files.at(path, (disk, at, done) => disk.mkdir(at, mode, done))

export const unlink = (files: Files, path: string): Steps<Result<undefined>> =>
  files.at(path, (disk, at, done) => disk.unlink(at, done))

const rmdir = (files: Files, path: string): Steps<Result<undefined>> =>
  files.at(path, (disk, at, done) => disk.rmdir(at, done))

/** Gives the first directory that it made. Node's two forms differ in the path and the code of some errors. */
export function* mkdirAll(files: Files, path: string, mode: number, isSync: boolean): Steps<string | undefined> {
  let first: string | undefined
  const pending = [path]
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const named = isSync ? path : next
    const code = (yield* mkdir(files, next, mode))?.code
    if (code === undefined) {
      first ??= next
    } else if (code === "ENOENT" && next.lastIndexOf("/") > 0) {
      pending.push(next, next.slice(0, next.lastIndexOf("/")))
    } else if (["EACCES", "ENOENT", "ENOSPC", "ENOTDIR", "EPERM", "EROFS"].includes(code)) {
      throw systemError(code, "mkdir", named)
    } else {
      const stat = yield* files.stat(next, true)
      if (!isFailure(stat) && stat.type === "directory") continue
      const isInTheWay = code === "EEXIST" && pending.length > 0 && !(isSync && isFailure(stat))
      throw systemError(isInTheWay ? "ENOTDIR" : isFailure(stat) ? stat.code : "EEXIST", "mkdir", named)
    }
  }
  return first
}

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

const suffixOf = perProcess(({ host, process, world }) => {
  const key = world.choices.entropy(`mkdtemp on ${host.name}`, process.pid)
  let index = 0
  return () => Array.from({ length: 6 }, () => LETTERS[(mix(key, index++) >>> 0) % LETTERS.length]).join("")
})

export function* mkdtemp(files: Files, prefix: string, isSync: boolean): Steps<string> {
  for (;;) {
    const path = prefix + suffixOf(files.node)()
    const failure = yield* mkdir(files, path, 0o700)
    if (failure === undefined) return path
    if (failure.code !== "EEXIST") throw systemError(failure.code, "mkdtemp", isSync ? `${prefix}XXXXXX` : path)
  }
}

/** Removes a file, a link or a whole tree. What is missing is no error. */
export function* removeAll(files: Files, path: string, root: string = path): Steps<undefined> {
  const stat = yield* files.stat(path, false)
  let failure = isFailure(stat) ? stat : undefined
  if (!isFailure(stat) && stat.type === "directory") {
    for (const { name } of check(yield* files.list(path), "rm", root)) yield* removeAll(files, join(path, name), root)
    failure = yield* rmdir(files, path)
  } else {
    failure ??= yield* unlink(files, path)
  }
  if (failure !== undefined && failure.code !== "ENOENT") throw systemError(failure.code, "rm", root)
}

export interface Listing {
  /** From the root of the tree, whose own is empty. */
  readonly path: string
  readonly entries: ReadonlyArray<DirectoryEntry>
}

/** Every directory of a tree, level by level. It follows links to directories. */
export function* listAll(files: Files, root: string): Steps<Array<Listing>> {
  const listings: Array<Listing> = []
  const paths = [""]
  for (const path of paths) {
    const whole = path === "" ? root : join(root, path)
    const entries = check(yield* files.list(whole), "scandir", whole)
    listings.push({ path, entries })
    for (const { name, type } of entries) {
      const target = type === "symlink" ? yield* files.stat(join(whole, name), true) : { type }
      if (!isFailure(target) && target.type === "directory") paths.push(path === "" ? name : join(path, name))
    }
  }
  return listings
}
