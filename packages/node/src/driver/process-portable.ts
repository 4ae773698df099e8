/** Children of `node:child_process`. */
import { type ChildProcess, spawn, type StdioOptions } from "node:child_process"
import { closeSync, openSync } from "node:fs"
import type * as net from "node:net"
import { devNull } from "node:os"
import { type Callback, type Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ChildDriver, SpawnRequest } from "@effect-uv/core/driver/process"
import type { SignalName } from "@effect-uv/core/driver/signal"
import { attempt, toFailure } from "../internal/failure.ts"
import { closingStrayPipes, disown, remake } from "../internal/socket-handle.ts"
import { canSpawn } from "../native/spawn.ts"
import { NodeChannel } from "./process-channel.ts"
import { asPipe, ChildBase, toExitStatus } from "./process-child.ts"
import { type ExitWatcher, reapOnExit } from "./process-native.ts"
import { trackStatus } from "./process-status.ts"
import { SocketStream } from "./stream.ts"

/** Our end of a child's pipe. It is taken from Node, which at the exit would discard its bytes or destroy it. */
class ChildStream extends SocketStream {
  constructor(socket: net.Socket, readable: boolean, writable: boolean) {
    super((options) => remake(socket, options))
    this.readable = readable
    this.writable = writable
  }

  override tryWrite(bytes: Uint8Array): Result<number> {
    return asPipe(super.tryWrite(bytes))
  }

  override write(bytes: Uint8Array, done: Callback): void {
    super.write(bytes, (result) => done(asPipe(result)))
  }
}

class NodeChild extends ChildBase {
  readonly streams: ReadonlyArray<ChildStream | undefined>
  readonly channel: NodeChannel | undefined
  private readonly exitWatcher: Pick<ExitWatcher, "ref" | "unref">

  constructor(child: ChildProcess, { detached, stdio }: SpawnRequest, isForked: boolean) {
    super(child.pid!, detached)
    // Node reports the victim of a real-time signal as a success, so its word is not taken where that can be helped.
    this.exitWatcher =
      canSpawn() && disown(child) ? reapOnExit(this.pid, (status) => this.exited(status)) : this.awaitExitEvent(child)
    this.streams = stdio.map((slot, fd) =>
      slot.type === "pipe" ? new ChildStream(child.stdio[fd] as net.Socket, slot.writable, slot.readable) : undefined
    )
    this.channel = child.channel ? new NodeChannel(child, isForked) : undefined
  }

  setRef(on: boolean): void {
    this.exitWatcher[on ? "ref" : "unref"]()
  }

  private awaitExitEvent(child: ChildProcess): ChildProcess {
    const waitStatus = trackStatus(this.pid)
    return child.once("exit", (code, signal) => {
      const status = waitStatus()
      this.exited(code === 0 && status ? toExitStatus(status) : { code, signal: signal as SignalName | null })
    })
  }
}

/**
 * Why this many descriptors cannot be had now. libuv 1.52 must not be the one to find out: when it cannot make a
 * child's pipes it unlinks the process handle twice, which corrupts its list of handles and later crashes the process.
 */
const shortageOf = (count: number): Failure | undefined => {
  const held: Array<number> = []
  const failure = attempt((): undefined => {
    while (held.length < count) held.push(openSync(devNull, "r"))
  })
  for (const fd of held) closeSync(fd)
  return failure?.code === "EMFILE" || failure?.code === "ENFILE" ? failure : undefined
}

export const spawnPortably = (request: SpawnRequest, isForked: boolean, done: Callback<ChildDriver>): void => {
  const { args, file, stdio: slots, ...options } = request
  const stdio: StdioOptions = slots.map((slot) => (slot.type === "fd" ? slot.fd : slot.type))
  const shortage = shortageOf(2 * stdio.filter((slot) => slot === "pipe" || slot === "ipc").length)
  if (shortage !== undefined) return done(shortage)
  const child = attempt(() => closingStrayPipes(() => spawn(file, args, { ...options, stdio })))
  if (isFailure(child)) return done(child)
  if (child.pid !== undefined) return done(new NodeChild(child, request, isForked))
  // Node throws some failures, and emits the others a tick later.
  child.once("error", (error) => done(toFailure(error)))
}
