/** A forked module. It is imported into this real process, once, and so shares its top-level state with all its forks. */
import { type Callback, Failure, type Result } from "@effect-uv/core/driver/failure"
import type { ForkRequest } from "@effect-uv/core/driver/process"
import { entryOf } from "@effect-uv/core/driver/process-main"
import * as Effect from "#effect/Effect"
import * as Runtime from "@effect-uv/core/major/runtime"
import type { Process } from "../../world/process.ts"
import type { Executable } from "../../world/process/programs.ts"
import { runProgram } from "./run.ts"

/** Whether an import failed for lack of the module itself, in the words of Node or of Vite. */
const isMissing = (thrown: unknown, url: string): boolean => {
  const named = /(?:Cannot find module '|Failed to load url )(.+?)(?:'| \(resolved)/.exec(String(thrown))?.[1]
  return named === url || named === decodeURIComponent(new URL(url).pathname)
}

/** A new process inherits no service from its parent. */
const executable =
  (main: Effect.Effect<unknown, unknown, unknown>): Executable =>
  (process) =>
    runProgram(process, Runtime.empty, () => main)

type Module = Readonly<Record<string, unknown>>

/** Under a test runner even a repeated import asks another process, which would cost more than a whole run. */
const modules = new Map<string, Module>()

const importOnce = async (url: string): Promise<Module> => {
  if (!modules.has(url)) modules.set(url, (await import(/* @vite-ignore */ url)) as Module)
  return modules.get(url)!
}

const load = (request: ForkRequest): Promise<Result<Executable>> =>
  importOnce(request.file).then(
    (module) => executable(entryOf(module, request)),
    (thrown: unknown) =>
      isMissing(thrown, request.file)
        ? new Failure("ENOENT", "the module does not exist")
        : executable(Effect.die(thrown))
  )

export const loadModule = (process: Process, request: ForkRequest, done: Callback<Executable>): void => {
  const { world } = process
  // As an event of its own, during which no other happens: so imports end in order, however long each really takes.
  world.after(0, () => {
    world.foreign.push(`import of ${request.file}`)
    void load(request).then((loaded) => {
      world.foreign.pop()
      process.post(() => done(loaded))
      world.wake()
    })
  })
}
