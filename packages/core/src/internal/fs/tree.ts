/** Making and removing whole trees. */
import * as Effect from "#effect/Effect"
import type * as Fs from "../../Fs.ts"
import { boolean, record } from "../arguments.ts"
import * as check from "./arguments.ts"
import * as calls from "./calls.ts"
import { scan } from "./directory.ts"
import { basename, dirname, join } from "./path.ts"
import { request, type Fs as Tag } from "./service.ts"

const makeOne = (path: string, mode: number): Effect.Effect<void, Fs.MkdirError, Tag> =>
  request(calls.mkdir, { path }, (fs) => fs.mkdir.bind(fs, path, mode))

const ensureOne = (path: string, mode: number): Effect.Effect<void, Fs.MkdirError, Tag> =>
  Effect.catchTag(makeOne(path, mode), "EEXIST", (error) =>
    Effect.matchEffect(
      request(calls.stat, { path }, (fs) => fs.stat.bind(fs, path, true)),
      {
        onSuccess: (stat) => (stat.type === "directory" ? Effect.void : Effect.fail(error)),
        onFailure: () => Effect.fail(error)
      }
    )
  )

const ensure = (path: string, mode: number): Effect.Effect<void, Fs.MkdirError, Tag> =>
  Effect.catchTag(ensureOne(path, mode), "ENOENT", (error) =>
    path === "" || dirname(path) === path
      ? Effect.fail(error)
      : // As with `mkdir -p`, the owner can always go on through a directory made on the way.
        Effect.andThen(ensure(dirname(path), mode | 0o300), ensureOne(path, mode))
  )

export const mkdir = (path: string, options: Fs.MkdirOptions): Effect.Effect<void, Fs.MkdirError, Tag> =>
  Effect.flatten(
    calls.mkdir.check(() => {
      const { mode = 0o777, recursive = false } = record("options", options)
      return (boolean("recursive", recursive) ? ensure : makeOne)(path, check.mode(mode))
    })
  )

const unlessGone = (step: Effect.Effect<void, Fs.RemoveError, Tag>): Effect.Effect<void, Fs.RemoveError, Tag> =>
  Effect.catchTag(step, "ENOENT", () => Effect.void)

const removeEntry = (path: string, type: Fs.FileType, recursive: boolean): Effect.Effect<void, Fs.RemoveError, Tag> =>
  Effect.gen(function* () {
    if (type !== "directory") return yield* request(calls.unlink, { path }, (fs) => fs.unlink.bind(fs, path))
    for (const entry of recursive ? yield* scan(path) : []) {
      yield* unlessGone(removeEntry(join(path, entry.name), entry.type, true))
    }
    return yield* request(calls.rmdir, { path }, (fs) => fs.rmdir.bind(fs, path))
  })

export const remove = (path: string, options: Fs.RemoveOptions): Effect.Effect<void, Fs.RemoveError, Tag> =>
  Effect.gen(function* () {
    const { force, recursive } = yield* calls.unlink.check(() => {
      check.path("path", path, { hasBytePaths: true })
      const { force = false, recursive = false } = record("options", options)
      return { force: boolean("force", force), recursive: boolean("recursive", recursive) }
    })
    const name = basename(path)
    // These would be emptied, and then refuse to go.
    if (name === "." || name === ".." || name === "/") {
      return yield* calls.rmdir.fail("EINVAL", { path }, `"${name}" cannot be removed`)
    }
    // A trailing slash would lead through a link, and empty the directory that it points to.
    const itself = path.slice(0, path.lastIndexOf(name) + name.length)
    const removal = Effect.flatMap(
      request(calls.lstat, { path }, (fs) => fs.stat.bind(fs, itself, false)),
      ({ type }) => removeEntry(path, type, recursive)
    )
    return yield* force ? unlessGone(removal) : removal
  })
