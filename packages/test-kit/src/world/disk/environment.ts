/** What a disk needs from the world around it. It has no clock and no randomness of its own. */
export interface DiskEnvironment {
  /** The host's wall clock, in milliseconds since the epoch. */
  now(): number
  /** A labelled integer from 0 up to but not including `bound`. */
  choose(label: string, bound: number): number
}

/** How a disk misbehaves. Read afresh at each use, so it may change during a run. */
export interface DiskSettings {
  /** Bytes of file data that fit. A write that passes it is cut short, and the next one gives `ENOSPC`. */
  capacity: number
  /**
   * What a crash does with unsynced data and names. `"lost"` drops them all. `"torn"` chooses, for each file, between
   * losing, keeping and tearing its writes, and keeps some leading run of the changes to names.
   */
  unsynced: "lost" | "torn"
  /**
   * ext4, XFS and Btrfs save a new file's name when the file is synced, but POSIX does not promise it. With this set,
   * only a sync of the directory does.
   */
  strictNames: boolean
}

/** Who makes a call. */
export interface Caller {
  readonly uid: number
  readonly gid: number
  /** Supplementary groups. */
  readonly groups?: ReadonlyArray<number> | undefined
  readonly umask: number
  /** An absolute path. */
  readonly cwd: string
}

export const superuser: Caller = { uid: 0, gid: 0, umask: 0, cwd: "/" }
