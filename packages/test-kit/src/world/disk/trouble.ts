/** What a script has done to a host's disk. It outlasts a crash, as a bad disk would. */
import { perHost } from "../host.ts"

/** The kinds of call that a broken disk can fail. */
export const operations = ["read", "write", "sync"] as const
export type Operation = (typeof operations)[number]

export interface Trouble {
  /** The calls that give `EIO`. */
  failing: ReadonlyArray<Operation>
  /** Microseconds that each call takes on top of its own time. */
  latency: number
  /** While the disk is filled, its true capacity. */
  capacity: number | undefined
}

export const troubleOf = perHost((): Trouble => ({ failing: [], latency: 0, capacity: undefined }))
