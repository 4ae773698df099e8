import * as Effect from "#effect/Effect"
import * as Fibers from "#major/fibers"
import { type Callback, type Failure, isFailure } from "../../driver/failure.ts"
import type { ChildDriver, ProcessDriver } from "../../driver/process.ts"
import type * as Process from "../../Process.ts"
import type { Opening } from "../acquire.ts"
import * as calls from "./calls.ts"
import { ChildProcess } from "./child.ts"
import type { SpawnSettings } from "./options.ts"
import { flushShared, slotsOf } from "./stdio.ts"

/** The system gives these for the program and for the working directory alike. */
const PATH_CODES = ["EACCES", "ELOOP", "ENAMETOOLONG", "ENOENT", "ENOTDIR"]

const explain = (driver: ProcessDriver, { request }: SpawnSettings, failure: Failure): Process.SpawnError => {
  const { cwd, file } = request
  if (cwd !== undefined && PATH_CODES.includes(failure.code)) {
    const refusal = driver.checkDirectory(cwd)
    if (isFailure(refusal)) {
      const what = refusal.code === "ENOENT" ? "does not exist" : "cannot be entered"
      return calls.spawn.error(refusal, { path: cwd }, `the cwd for ${JSON.stringify(file)} ${what}`)
    }
  }
  const missing = file.includes("/") ? "the program, or its interpreter, does not exist" : "the program is not in PATH"
  return calls.spawn.error(failure, { path: file }, failure.detail ?? (failure.code === "ENOENT" ? missing : undefined))
}

/** Starts a child. The caller must tie it to a scope before it can be interrupted. */
export const start = (
  driver: ProcessDriver,
  { annotate, origin, restore }: Opening,
  settings: SpawnSettings
): Effect.Effect<ChildProcess, Process.SpawnError> => {
  annotate("process.executable.name", settings.request.file)
  const started = Fibers.wait<ChildProcess, Process.SpawnError>((resume) => {
    const stdio = slotsOf(settings.stdio)
    if (isFailure(stdio)) return resume(calls.spawn.fail(stdio, { path: settings.request.file }))
    const done: Callback<ChildDriver> = (child) => {
      if (isFailure(child)) return resume(Effect.fail(explain(driver, settings, child)))
      annotate("process.pid", child.pid)
      resume(Effect.succeed(new ChildProcess(origin, child, settings)))
    }
    const request = { ...settings.request, stdio }
    if (settings.fork === undefined) driver.spawn(request, done)
    else driver.fork({ ...request, ...settings.fork }, done)
  })
  const isSharing = settings.stdio.some((plan) => plan.type === "handle")
  return isSharing ? Effect.andThen(restore(flushShared(settings.stdio)), started) : started
}
