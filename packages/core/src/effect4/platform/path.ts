/** Effect's POSIX `Path`, with the working directory that `Os` has. */
import * as Effect from "effect/Effect"
import * as Path from "effect/Path"
import { isFailure } from "../../driver/failure.ts"
import { Os } from "../../Os.ts"
import * as UvError from "../../UvError.ts"

export const make: Effect.Effect<Path.Path, never, Os> = Effect.gen(function* () {
  const { driver } = yield* Os
  const posix = yield* Effect.provide(Path.Path, Path.layer)
  /** As `node:path` does, it throws if the directory is needed and has been removed. */
  const cwd = (): string => {
    const path = driver.cwd()
    if (isFailure(path)) throw UvError.make(UvError.isCode(path.code) ? path.code : "UNKNOWN", { syscall: "cwd" })
    return path
  }
  const resolve = (...paths: ReadonlyArray<string>): string =>
    paths.some((path) => posix.isAbsolute(path)) ? posix.resolve(...paths) : posix.resolve(cwd(), ...paths)

  return Path.make({
    ...posix,
    resolve,
    relative: (from, to) => posix.relative(resolve(from), resolve(to)),
    toFileUrl: (path) =>
      Effect.suspend(() => posix.toFileUrl(posix.isAbsolute(path) ? path : `${cwd()}/${path || "."}`))
  })
})
