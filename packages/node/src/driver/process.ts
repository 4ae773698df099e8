import { spawn, type StdioOptions } from "node:child_process"
import { accessSync, constants, fstatSync } from "node:fs"
import self from "node:process"
import { type Callback, Failure, isFailure } from "@effect-uv/core/driver/failure"
import type { ChildDriver, ProcessDriver, SpawnRequest } from "@effect-uv/core/driver/process"
import { attempt, toFailure } from "../internal/failure.ts"
import { disableStdioInheritance, link } from "../native/process.ts"
import { type Endpoint, NodeChannel } from "./process-channel.ts"
import { NodeChild } from "./process-child.ts"
import { commandFor } from "./process-fork.ts"
import { kill } from "./process-group.ts"

const start = (request: SpawnRequest, isForked: boolean, done: Callback<ChildDriver>): void => {
  const { args, file, stdio: slots, ...options } = request
  // A number that is not open now could be one of the new pipes by the time that the child looks.
  const closed = slots.findIndex((slot) => slot.type === "fd" && isFailure(attempt(() => fstatSync(slot.fd))))
  if (closed >= 0) return done(new Failure("EBADF", `stdio[${closed}] is not an open descriptor`))
  const stdio: StdioOptions = slots.map((slot) => (slot.type === "fd" ? slot.fd : slot.type))
  const child = attempt(() => spawn(file, args, { ...options, stdio }))
  if (isFailure(child)) return done(child)
  if (child.pid !== undefined) return done(new NodeChild(child, request, isForked))
  // Node throws some failures, and emits the others a tick later.
  child.once("error", (error) => done(toFailure(error)))
}

export const process: ProcessDriver = {
  environment: () => self.env,
  spawn: (request, done) => start(request, false, done),
  fork: (request, done) => {
    const command = commandFor(request)
    return isFailure(command) ? done(command) : start(command, true, done)
  },
  parent: () => (self.send === undefined ? undefined : new NodeChannel(self as unknown as Endpoint, false)),
  checkDirectory: (path) => attempt(() => accessSync(`${path}/.`, constants.X_OK)),
  link,
  kill,
  disableStdioInheritance
}
