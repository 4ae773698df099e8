import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ChildDriver, Link, ProcessDriver, SpawnRequest } from "@effect-uv/core/driver/process"
import { loadModule } from "../internal/program/module.ts"
import { makePipe, PipeEnd } from "../world/pipe/end.ts"
import type { Process } from "../world/process.ts"
import { kill } from "../world/process/kill.ts"
import { keyOf, programsOf } from "../world/process/programs.ts"
import { enter, spawn } from "../world/process/spawn.ts"
import { SimChannel } from "./process-channel.ts"
import { SimChild } from "./process-child.ts"

/** A fake executable stands for any program, and a plain Node program knows of no limit. */
class PlainChannel extends SimChannel {
  override limit(): void {}
}

const link = (process: Process): Result<Link> => {
  const planned = process.syscall("pipe")
  if (planned !== undefined) return planned
  const fds = makePipe(process.host).map((end) => process.open(end))
  const close = (): void => fds.forEach((fd) => isFailure(fd) || process.fds.close(fd))
  const failure = fds.find(isFailure)
  if (failure !== undefined) close()
  return failure ?? { read: fds[0] as number, write: fds[1] as number, close }
}

const start = (process: Process, request: SpawnRequest, find: Parameters<typeof spawn>[2]): Result<ChildDriver> => {
  const started = spawn(process, request, find)
  return isFailure(started) ? started : new SimChild(process, started, request)
}

export const makeProcess = (process: Process): ProcessDriver => ({
  environment: () => Object.fromEntries(process.env),

  spawn: (request, done) =>
    done(
      start(process, request, (cwd, env) => {
        const programs = programsOf(process.world)
        const { gid = process.gid, uid = process.uid } = request
        const key = programs.find(process.host, { cwd, gid, uid, umask: 0 }, request.file, env.get("PATH"))
        if (!isFailure(key)) return [key, programs.installed.get(key)!]
        if (key.code !== "ENOENT") return key
        const where = request.file.includes("/") ? "does not exist" : "is not in PATH"
        return new Failure("ENOENT", `the program ${where}; the simulator has only those of Sim.program`)
      })
    ),

  fork: (request, done) => {
    const key = keyOf(request.file)
    const fake = programsOf(process.world).installed.get(key)
    if (fake !== undefined) return done(start(process, request, () => [key, fake]))
    loadModule(process, request, (loaded) =>
      done(isFailure(loaded) ? loaded : start(process, request, () => [key, loaded]))
    )
  },

  parent: () => {
    const { channel } = process
    const end = channel && process.fds.get(channel.fd)
    if (channel === undefined || !(end instanceof PipeEnd)) return undefined
    return new (channel.isForked ? SimChannel : PlainChannel)(process, channel.fd, end, channel.serialization)
  },

  checkDirectory: (path) => {
    const entered = enter(process, path)
    return isFailure(entered) ? entered : undefined
  },

  link: () => link(process),
  kill: (pid, signal) => kill(process, pid, signal),
  // A simulated child gets no descriptor but those in its `stdio`.
  disableStdioInheritance: () => {}
})
