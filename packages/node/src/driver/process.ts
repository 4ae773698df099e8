import { accessSync, constants, fstatSync } from "node:fs"
import { shared } from "@effect-uv/core/driver/copies"
import { type Callback, Failure, isFailure } from "@effect-uv/core/driver/failure"
import type { ChildDriver, ProcessDriver, SpawnRequest } from "@effect-uv/core/driver/process"
import { attempt } from "../internal/failure.ts"
import { disableStdioInheritance, link } from "../native/process.ts"
import { type Endpoint, NodeChannel } from "./process-channel.ts"
import { commandFor } from "./process-fork.ts"
import { kill } from "./process-group.ts"
import { spawnNatively } from "./process-native.ts"
import { spawnPortably } from "./process-portable.ts"

// Importing `node:process` would make Node open all three standard streams, and set `O_NONBLOCK` on them.
const self = globalThis.process

const start = (request: SpawnRequest, isForked: boolean, done: Callback<ChildDriver>): void => {
  // A number that is not open now could be one of the new pipes by the time that the child looks.
  const closed = request.stdio.findIndex((slot) => slot.type === "fd" && isFailure(attempt(() => fstatSync(slot.fd))))
  if (closed >= 0) return done(new Failure("EBADF", `stdio[${closed}] is not an open descriptor`))
  const child = spawnNatively(request)
  return child === undefined ? spawnPortably(request, isForked, done) : done(child)
}

export const process: ProcessDriver = {
  environment: () => self.env,
  spawn: (request, done) => start(request, false, done),
  fork: (request, done) => {
    const command = commandFor(request)
    return isFailure(command) ? done(command) : start(command, true, done)
  },
  parent: () =>
    self.send === undefined
      ? undefined
      : shared("parent link", () => new NodeChannel(self as unknown as Endpoint, false)),
  checkDirectory: (path) => attempt(() => accessSync(`${path}/.`, constants.X_OK)),
  link,
  kill,
  disableStdioInheritance
}
