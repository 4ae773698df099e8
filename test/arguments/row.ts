import { Fs, type Uv } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Sink from "#effect/Sink"
import * as Stream from "#effect/Stream"
import { isResult, isStream } from "../support/effects.ts"

export type Task<A = unknown> = Effect.Effect<A, unknown, Uv.Uv | Scope.Scope>

export interface Prepared {
  readonly args: ReadonlyArray<unknown>
  readonly call: (args: ReadonlyArray<unknown>) => Task
}

/** One public call, with valid arguments that name only what `prepare` has made. */
export interface Row {
  readonly name: string
  readonly prepare: Task<Prepared>
}

const toTask = (result: unknown): Task => {
  if (isResult(result)) return Effect.fromResult(result)
  if (Effect.isEffect(result)) return result as Task
  return isStream(result as object)
    ? Stream.runDrain(result as Stream.Stream<unknown>)
    : Stream.run(Stream.make("a"), result as Sink.Sink<void, string>)
}

/** A row for each of the named functions of a module, or methods of a handle. */
export const rows = <F>(
  label: string,
  fixture: Task<F>,
  subject: (made: F) => object,
  calls: Readonly<Record<string, (made: F) => ReadonlyArray<unknown>>>
): Array<Row> =>
  Object.entries(calls).map(([name, argsOf]) => ({
    name: `${label}.${name}`,
    prepare: Effect.map(fixture, (made) => ({
      args: argsOf(made),
      call: (args) => toTask(Reflect.apply(Reflect.get(subject(made), name), subject(made), args))
    }))
  }))

/** Gives paths in a directory that holds `file`, `link` and `folder`. */
export const scratch: Task<(name: string) => string> = Effect.gen(function* () {
  const directory = yield* Fs.mkdtempScoped("/tmp/uv-arguments-")
  yield* Fs.writeFile(`${directory}/file`, "contents")
  yield* Fs.symlink("file", `${directory}/link`)
  yield* Fs.mkdir(`${directory}/folder`)
  return (name) => `${directory}/${name}`
})

export const streamOptions = {
  readHighWaterMark: 1024,
  writeHighWaterMark: 1024,
  flushTimeout: 100,
  encoding: "utf-8",
  maxLineBytes: 100,
  strictEncoding: false,
  requireNewline: false
}
