import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import type * as Scope from "#effect/Scope"
import type * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import type { DirectoryDriver, DirectoryEntry } from "../../driver/fs.ts"
import type * as Fs from "../../Fs.ts"
import { acquire } from "../acquire.ts"
import type { Origin } from "../handle.ts"
import * as check from "./arguments.ts"
import { OpenPath } from "./base.ts"
import * as calls from "./calls.ts"
import { Cursor } from "./cursor.ts"
import { Fs as Tag, opening } from "./service.ts"

type Entries = ReadonlyArray<DirectoryEntry>

class DirectoryHandle extends OpenPath implements Fs.Directory {
  readonly read: Effect.Effect<Entries, Fs.ListError>

  constructor(origin: Origin, path: string, directory: DirectoryDriver) {
    super("dir", origin, path, directory)
    this.read = new Cursor<Entries, (typeof calls.readdir.codes)[number]>(this, this.turns, calls.readdir, []).next(
      (done) => directory.read(done),
      (held) => [held]
    )
  }

  get entries(): Stream.Stream<DirectoryEntry, Fs.ListError> {
    return Streams.repeatBatch(
      Effect.flatMap(Effect.mapError(this.read, Option.some), (entries) =>
        entries.length === 0 ? Effect.fail(Option.none()) : Effect.succeed(Streams.batchOf(entries))
      )
    )
  }
}

export const openDirectory = (path: string): Effect.Effect<Fs.Directory, Fs.OpenDirectoryError, Tag | Scope.Scope> =>
  acquire(Tag, "Fs.opendir", ({ driver }, { origin, restore }) =>
    calls.opendir
      .check(() => driver.openDirectory.bind(driver, check.path("path", path, driver)))
      .pipe(
        Effect.flatMap((start) => opening(calls.opendir, path, origin.loop, restore, start)),
        Effect.map((directory) => new DirectoryHandle(origin, path, directory))
      )
  )

const byName = (a: DirectoryEntry, b: DirectoryEntry): number => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0)

export const scan = (path: string): Effect.Effect<Entries, Fs.OpenDirectoryError | Fs.ListError, Tag> =>
  Effect.scoped(
    Effect.gen(function* () {
      const directory = yield* openDirectory(path)
      const entries: Array<DirectoryEntry> = []
      for (let some = yield* directory.read; some.length > 0; some = yield* directory.read) {
        for (const entry of some) entries.push(entry)
      }
      return entries.sort(byName)
    })
  )
