/**
 * For a runtime that runs a child's program itself, as the simulator does: the child's own view of its descriptors.
 *
 * @module
 */
import type { ByteStream } from "../ByteStream.ts"
import { toBytes } from "../internal/data.ts"
import type { LoopService } from "../internal/loop.ts"
import { StdioStream } from "../internal/process/stdio.ts"
import { streamSettings } from "../internal/stream/options.ts"
import type { StreamDriver } from "./stream.ts"

/** A descriptor that a program was started with. It belongs to no scope. */
export interface OwnStream extends ByteStream {
  /** Queues text at once, whatever the mark, as a console does. It is dropped if the stream is broken. */
  print(text: string): void
}

class Own extends StdioStream implements OwnStream {
  print(text: string): void {
    if (this.writer.isOpen) this.writer.push(toBytes(text))
  }

  /** The program may still open the descriptor in another way. */
  override ownedFd(): undefined {
    return undefined
  }
}

/** The stream keeps as little as it can, so that the kernel's buffers decide when the program has to wait. */
export const ownStream = (loop: LoopService, driver: StreamDriver, fd: number): OwnStream =>
  new Own(
    { loop, site: {} },
    driver,
    streamSettings({ readHighWaterMark: 0, writeHighWaterMark: 0 }),
    fd,
    "this process"
  )
