import type { SocketOptions } from "../../Udp.ts"
import * as Args from "../arguments.ts"

const MiB = 1024 * 1024

/** The checked form of `SocketOptions`. */
export interface Settings {
  readonly maxDatagramBytes: number
  readonly maxQueueCount: number
  readonly maxQueueSize: number
  /** Whether a full queue makes the peer wait, as on a unix socket. Otherwise it drops what arrives. */
  readonly isLossless: boolean
}

/** Throws a `BadArgument`. */
export const datagramSettings = (options: SocketOptions, kind: "udp" | "unix"): Settings => {
  const { maxDatagramBytes, maxPendingDatagrams, maxPendingBytes } = Args.record("options", options)
  // The defaults hold the longest UDP datagram, and the longest unix one under Linux's default send buffer.
  const longest = kind === "udp" ? 64 * 1024 : 256 * 1024
  return {
    maxDatagramBytes: Args.integer("maxDatagramBytes", maxDatagramBytes ?? longest, 1, 4 * MiB),
    maxQueueCount: Args.integer("maxPendingDatagrams", maxPendingDatagrams ?? 16_384, 1),
    maxQueueSize: Args.integer("maxPendingBytes", maxPendingBytes ?? 4 * MiB, 1),
    isLossless: kind === "unix"
  }
}
