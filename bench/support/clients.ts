/** What the load generators share. */
import { once } from "node:events"
import * as net from "node:net"
import { setTimeout } from "node:timers/promises"
import type { Run } from "../workload.ts"

/** Connects, and lends `onData` what arrives. */
export const dial = async (port: number, onData: (bytes: Buffer) => void, size = 64 * 1024): Promise<net.Socket> => {
  const buffer = Buffer.alloc(size)
  const callback = (count: number): boolean => (onData(buffer.subarray(0, count)), true)
  const socket = net.connect({ port, host: "127.0.0.1", noDelay: true, onread: { buffer, callback } })
  await once(socket, "connect")
  return socket
}

/** Checks that a stream is `unit` again and again, and counts its bytes. */
export class Expected {
  count = 0
  private readonly period: number
  private readonly pattern: Buffer

  constructor(unit: Uint8Array) {
    this.period = unit.length
    this.pattern = Buffer.alloc(64 * 1024 + unit.length, unit)
  }

  take(bytes: Buffer): void {
    const at = this.count % this.period
    if (bytes.compare(this.pattern, at, at + bytes.length) !== 0) throw new Error("the bytes are wrong")
    this.count += bytes.length
  }
}

/** Warms up, and then measures how fast `progress` grows. */
export const watch = async (run: Run, progress: () => number): Promise<void> => {
  await setTimeout(run.seconds * 1000)
  await run.timed(async () => {
    const before = progress()
    await setTimeout(run.seconds * 1000)
    return progress() - before
  })
}
