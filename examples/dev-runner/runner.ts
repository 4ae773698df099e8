/** Runs a command, and starts it afresh whenever a file under a directory changes. */
import * as FsEvent from "@effect-uv/core/FsEvent"
import * as Process from "@effect-uv/core/Process"
import * as Timer from "@effect-uv/core/Timer"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"

export interface Options {
  readonly directory: string
  readonly command: string
  readonly args: ReadonlyArray<string>
  /** How long the files have to rest before a restart, since one save is several events. Default 100 ms. */
  readonly quietTime?: Duration.Input
  /** How long the command has to end after SIGTERM. Default 5 seconds. */
  readonly killAfter?: Duration.Input
}

export type Report =
  | { readonly _tag: "Started"; readonly pid: number }
  | { readonly _tag: "Output"; readonly from: "stdout" | "stderr"; readonly line: string }
  | { readonly _tag: "Exited"; readonly status: Process.ExitStatus }
  | { readonly _tag: "Failed"; readonly message: string }
  | { readonly _tag: "Changed"; readonly files: ReadonlyArray<string> }

type Reporter = (report: Report) => Effect.Effect<unknown>

/** Dependencies, hidden files, and what editors write beside the file that they save. */
const ignore = (filename: string): boolean => /(?:^|\/)(?:node_modules$|[.#])|~$/.test(filename)

/** Waits for a change, and then until none has come for `quietTime`. */
const burst = (watcher: FsEvent.Watcher, quietTime: Duration.Input) =>
  Effect.gen(function* () {
    const files = new Set<string>()
    const one = watcher.next.pipe(
      Effect.map(({ filename }) => filename),
      // So much has changed that events were lost: all the more reason to restart.
      Effect.catchTag("ENOBUFS", () => Effect.succeed(".")),
      Effect.map((filename) => files.add(filename))
    )
    yield* one
    yield* Effect.catchTag(Effect.forever(Timer.deadline(one, quietTime)), "ETIMEDOUT", () => Effect.void)
    return [...files].sort()
  })

/** One life of the command. Interrupting it ends the command and all that it has started, and waits for that. */
const runOnce = ({ args, command, killAfter }: Options, report: Reporter) =>
  Effect.gen(function* () {
    const child = yield* Process.spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], group: true, killAfter })
    yield* report({ _tag: "Started", pid: child.pid })
    const relay = (from: "stdout" | "stderr") =>
      Stream.runForEach(child[from].lines, (line) => report({ _tag: "Output", from, line }))
    yield* Effect.all([relay("stdout"), relay("stderr")], { concurrency: 2 })
    yield* report({ _tag: "Exited", status: yield* child.exit })
  }).pipe(
    Effect.scoped,
    Effect.catch(({ message }) => report({ _tag: "Failed", message }))
  )

/** Runs until it is interrupted. A command that ends, or cannot start, is tried again at the next change. */
export const run = (options: Options, report: Reporter) =>
  Effect.gen(function* () {
    // Watching begins before the first start and never pauses, so no save can fall between two runs.
    const watcher = yield* FsEvent.watch(options.directory, { recursive: true, ignore })
    const untilChange = Effect.gen(function* () {
      yield* Effect.forkScoped(runOnce(options, report))
      yield* report({ _tag: "Changed", files: yield* burst(watcher, options.quietTime ?? 100) })
    })
    return yield* Effect.forever(Effect.scoped(untilChange))
  }).pipe(Effect.scoped)
