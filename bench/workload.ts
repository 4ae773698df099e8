/**
 * What a file in bench/workloads exports as `workloads`.
 *
 * Each round of each contender runs in a fresh process, against the built packages. The contenders take turns, so that a
 * change in the machine's speed falls on all alike. A contender throws if a result is wrong.
 */

/** What a contender, or a load generator, is given. */
export interface Run {
  /** The workload's size, or ten times that in a growth run. */
  readonly size: number
  /** How long a measurement that is not of a fixed amount of work should last. */
  readonly seconds: number
  /** Measures `body`, which gives the number of operations that it did. Call it once, after a warm-up. */
  timed(body: () => Promise<number>): Promise<void>
  /** Warms `batch` up, then measures it again and again for `seconds`. It gives the operations of one call. */
  repeat(batch: () => Promise<number>): Promise<void>
  /** Runs the workload's `load` in a process of its own. The rate is that one's, and the CPU time this one's. */
  load(args: unknown): Promise<void>
  /** Reports a cost, such as bytes or milliseconds, in place of a rate. */
  cost(value: number): void
}

export type Contender = (run: Run) => Promise<void>

/** What has to hold for the ratio of two contenders' medians, or with no `against` for one median itself. */
export interface Target {
  /** Default "effect-uv". */
  readonly of?: string
  readonly against?: string
  readonly atLeast?: number
  readonly atMost?: number
}

export interface Workload {
  /** What selects it on the command line. */
  readonly id: string
  readonly title: string
  /** What one operation is, in the plural. For a cost, its unit. */
  readonly unit: string
  /** Whether its contenders report a cost, of which less is better. */
  readonly isCost?: boolean
  /** The one quantity that a growth run multiplies by ten, and what it counts. */
  readonly size?: readonly [value: number, counts: string]
  /** The size that a growth run starts from, where ten times `size` would be too much. */
  readonly growsFrom?: number
  /** Ours is named "effect-uv". Import what a contender needs inside it, so that it loads no other's code. */
  readonly contenders: Readonly<Record<string, Contender>>
  readonly targets: ReadonlyArray<Target>
  /** The load generator, the same for all contenders. It calls `run.timed`. */
  readonly load?: (args: never, run: Run) => Promise<void>
  /** Gives the reason, if it cannot run on this machine. */
  readonly skip?: () => string | undefined
}

/** Thrown by a contender that cannot run here. The others still do. */
export class Unavailable extends Error {}
