/** A simulated child's own descriptors, and the console that writes to them. */
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import { type OwnStream, ownStream } from "@effect-uv/core/driver/process-stdio"
import * as Effect from "#effect/Effect"
import * as Inspectable from "effect/Inspectable"
import { SimStream } from "../../driver/stream.ts"
import type { StreamDescription } from "../../world/descriptors.ts"
import type { Process } from "../../world/process.ts"
import { nullDevice } from "../../world/process/spawn.ts"
import type { Printers } from "../environment.ts"

class InheritedStream extends SimStream {
  override tryWrite(bytes: Uint8Array): Result<number> {
    const result = super.tryWrite(bytes)
    if (isFailure(result) && result.code === "EPIPE") this.process.signals.send("SIGPIPE")
    return result
  }
}

const LEVELS = { debug: 1, info: 1, log: 1, error: 2, trace: 2, warn: 2 }

export class Stdio {
  private readonly process: Process
  private readonly streams = new Map<number, OwnStream>()
  /** 0, 1 and 2 that come down from the main program, which has nothing under them. */
  private readonly absent: ReadonlyArray<number>

  constructor(process: Process) {
    this.process = process
    this.absent = [0, 1, 2].filter((fd) => process.fds.get(fd) === undefined)
  }

  /** Opens it on first use. It throws if the process was given no stream under that number. */
  get(fd: number): OwnStream {
    const { process } = this
    let stream = this.streams.get(fd)
    if (stream !== undefined) return stream
    const description = this.absent.includes(fd) ? nullDevice(process) : process.fds.get(fd)
    if (description === undefined || isFailure(description) || !("shutdown" in description)) {
      throw new Error(`${process.name} was not given a stream as descriptor ${fd}`)
    }
    stream = ownStream(process.loop!, new InheritedStream(process, fd, description as StreamDescription), fd)
    this.streams.set(fd, stream)
    return stream
  }

  /** A real program's writes block, so it cannot exit before the kernel has taken them all. */
  get flush(): Effect.Effect<void> {
    return Effect.suspend(() =>
      Effect.forEach(this.streams.values(), (stream) => Effect.ignore(stream.flush), { discard: true })
    )
  }

  /** The console methods whose lines go to descriptors 1 and 2, where the process has those. */
  printers(): Printers {
    const printer =
      (fd: number) =>
      (...values: Array<unknown>): void => {
        if (this.process.fds.get(fd) === undefined) return
        this.get(fd).print(`${values.map((value) => Inspectable.toStringUnknown(value, 0)).join(" ")}\n`)
      }
    const levels = Object.entries(LEVELS).filter(([, fd]) => !this.absent.includes(fd))
    return Object.fromEntries(levels.map(([level, fd]) => [level, printer(fd)]))
  }
}
