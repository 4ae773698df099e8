/** Replacing a file so that a reader, or a crash, finds all of the old contents or all of the new. */
import * as Effect from "#effect/Effect"
import type { Data } from "../../ByteStream.ts"
import type * as Fs from "../../Fs.ts"
import { record } from "../arguments.ts"
import * as check from "./arguments.ts"
import * as calls from "./calls.ts"
import { type FileHandle, open } from "./file.ts"
import { basename, dirname, join } from "./path.ts"
import { request, type Fs as Tag } from "./service.ts"
import { mkstemp } from "./temporary.ts"
import { checkData } from "./whole.ts"

const MAX_SYMLINKS = 40
/** Characters of the file's name that go into the temporary one, which has to fit in 255 bytes too. */
const NAME_KEPT = 48

interface Destination {
  readonly path: string
  readonly old: Fs.Stat | undefined
}

/** Follows links at the end of the path, so that the file is replaced and the link stays. */
const destination = (path: string, links = 0): Effect.Effect<Destination, Fs.PathError, Tag> =>
  Effect.gen(function* () {
    const old = yield* request(calls.lstat, { path }, (fs) => fs.stat.bind(fs, path, false)).pipe(
      Effect.catchTag("ENOENT", (error) => (path === "" ? Effect.fail(error) : Effect.succeed(undefined)))
    )
    if (old?.type !== "symlink") return { path, old }
    if (links === MAX_SYMLINKS) return yield* calls.readlink.fail("ELOOP", { path })
    const target = yield* request(calls.readlink, { path }, (fs) => fs.readlink.bind(fs, path))
    return yield* destination(target.startsWith("/") ? target : join(dirname(path), target), links + 1)
  })

/** It goes round the request queue, where it could be cancelled. */
const discard = ({ fs, path }: FileHandle): Effect.Effect<void> =>
  Effect.ignore(calls.unlink.async<undefined>((done) => fs.unlink(path, done)))

export const replaceFile = (
  given: string,
  data: Data,
  options: Fs.ReplaceOptions
): Effect.Effect<void, Fs.ReplaceError, Tag> =>
  Effect.scoped(
    Effect.gen(function* () {
      const mode = yield* calls.write.check(() => {
        checkData(data)
        return record("options", options).mode === undefined ? undefined : check.mode(options.mode)
      })
      const { old, path } = yield* destination(given)
      if (old?.type === "directory") return yield* calls.rename.fail("EISDIR", { path })
      if (old !== undefined && old.type !== "file") {
        return yield* calls.rename.fail("EINVAL", { path }, "only a regular file can be replaced")
      }

      // Opened first, so that a directory that cannot be synced is found before anything has changed.
      const directory = yield* open(dirname(path), ["O_RDONLY", "O_DIRECTORY"])
      const prefix = join(dirname(path), `.${[...basename(path)].slice(0, NAME_KEPT).join("")}.`)
      const exactMode = mode ?? old?.mode
      let isInPlace = false
      const file = yield* Effect.acquireRelease(mkstemp(prefix, exactMode === undefined ? 0o666 : 0o600), (file) =>
        isInPlace ? Effect.void : discard(file)
      )

      yield* file.write(data)
      // Only root may give a file away, and only to ids that its namespace has.
      if (old !== undefined) {
        yield* Effect.catchIf(
          file.chown(old.uid, old.gid),
          ({ code }) => code === "EPERM" || code === "EINVAL",
          () => Effect.ignore(file.chown(-1, old.gid))
        )
      }
      if (exactMode !== undefined) yield* file.chmod(exactMode)
      yield* file.sync
      yield* file.closeOrFail

      return yield* Effect.uninterruptible(
        Effect.gen(function* () {
          yield* request(calls.rename, { path: file.path, dest: path }, (fs) => fs.rename.bind(fs, file.path, path))
          isInPlace = true
          yield* directory.sync
        })
      )
    })
  )
