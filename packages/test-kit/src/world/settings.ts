/** How badly a world behaves. It is plain data, so that a replay string can carry it. Times are in milliseconds. */

/** Probabilities, from 0 to 1. */
export const noRates = {
  /** A stream's write arrives in two pieces. */
  split: 0.25,
  /** A packet takes up to `spikeDelay` longer. */
  spike: 0,
  /** A TCP segment is lost, and sent again after a timeout. */
  tcpLoss: 0,
  /** A TCP segment brings a reset to both ends. */
  reset: 0,
  /** From a TCP segment on, its connection delivers nothing, and tells nobody. */
  blackHole: 0,
  udpLoss: 0,
  udpDuplicate: 0,
  /** A datagram falls behind later ones, by up to `reorderDelay`. */
  udpReorder: 0,
  /** A lookup takes up to `dnsDelay`. */
  dnsSlow: 0,
  /** A lookup fails with `EAI_AGAIN`. */
  dnsFailure: 0,
  /** At a packet, its link is cut or held for up to `outage`. */
  partition: 0,
  /** At a system call or a timer, the host crashes, and restarts within `outage`. */
  crash: 0,
  /** At a system call or a timer, the host stands still for up to `outage`. */
  pause: 0,
  /** At a host's start, its wall clock is off by up to `maxSkew`. */
  skew: 0,
  /** At a system call or a timer, a child process is killed. */
  kill: 0,
  /** A child process takes up to `startDelay` to start. */
  slowStart: 0,
  /** A disk call takes up to `diskDelay` longer. */
  diskSlow: 0,
  /** A write or sync fails with `EIO`. */
  diskError: 0,
  /** A write fails with `ENOSPC`. */
  diskFull: 0,
  /** A crash keeps or tears some unsynced writes, where it would otherwise lose them all. */
  tornWrites: 0,
  /** A call that opens a descriptor fails with `EMFILE`. */
  noFiles: 0,
  /** No port is free: a connect fails with `EADDRNOTAVAIL`, and a bind to port 0 with `EADDRINUSE`. */
  noPorts: 0
}

/** Durations. */
export const defaultTimes = {
  /** The least time that a packet takes from one host to another. */
  latency: 0.2,
  /** Up to this much more. */
  jitter: 0.2,
  spikeDelay: 100,
  reorderDelay: 20,
  dnsDelay: 5_000,
  outage: 5_000,
  maxSkew: 5_000,
  startDelay: 2_000,
  diskDelay: 50,
  /** When the drawn faults stop. */
  until: Infinity,
  /** How long after `until` the run has to end. */
  grace: 600_000
}

/** Whole numbers. */
export const defaultLimits = {
  /** Bytes a second on each link and direction. */
  bandwidth: Infinity,
  /** Open descriptors of each process, as `ulimit -n`. */
  maxFiles: 1_048_576,
  /** Ephemeral ports of each host. */
  ports: 28_232,
  /** Bytes of file data on each disk. */
  diskCapacity: Infinity
}

export const defaultFlags = {
  /** Each seed turns some faults off and others up. */
  mix: false,
  /** Network faults also strike traffic within a host. */
  loopback: false,
  /** Process, disk and limit faults leave the host "main" alone. It never crashes, pauses or skews in any case. */
  spareMain: false
}

export type Rate = keyof typeof noRates
export type Time = keyof typeof defaultTimes

/** Makes the nth call of a kind fail. */
export interface CallFailure {
  readonly call: string
  /** Counted from 1, over the whole run. */
  readonly nth: number
  readonly code: string
  /** Counts only the calls on this host. */
  readonly host?: string | undefined
}

export type Settings = Readonly<typeof noRates & typeof defaultTimes & typeof defaultLimits & typeof defaultFlags> & {
  readonly calls: ReadonlyArray<CallFailure>
}

export const defaults: Settings = { ...noRates, ...defaultTimes, ...defaultLimits, ...defaultFlags, calls: [] }

const lan: Partial<Settings> = {
  jitter: 2,
  spike: 0.02,
  tcpLoss: 0.005,
  udpLoss: 0.02,
  udpDuplicate: 0.01,
  udpReorder: 0.05,
  dnsSlow: 0.02,
  dnsDelay: 200,
  diskSlow: 0.05
}

/** The stock profiles. Replay strings refer to them by name: to change one, add it under a new name. */
export const stock = {
  none: {},
  lan,
  chaos: {
    ...lan,
    mix: true,
    spareMain: true,
    jitter: 5,
    spike: 0.05,
    spikeDelay: 2_000,
    tcpLoss: 0.02,
    reset: 0.01,
    blackHole: 0.004,
    udpLoss: 0.05,
    udpDuplicate: 0.05,
    udpReorder: 0.1,
    dnsSlow: 0.05,
    dnsDelay: 5_000,
    dnsFailure: 0.02,
    partition: 0.01,
    crash: 0.004,
    pause: 0.004,
    skew: 0.5,
    kill: 0.004,
    slowStart: 0.2,
    diskSlow: 0.1,
    diskError: 0.004,
    diskFull: 0.004,
    tornWrites: 0.5
  }
} satisfies Record<string, Partial<Settings>>

/** What is wrong with a value for a setting other than `calls`, if anything. */
export const complaint = (key: string, value: unknown): string | undefined => {
  const isNumber = typeof value === "number"
  if (Object.hasOwn(noRates, key)) return isNumber && value >= 0 && value <= 1 ? undefined : "must be from 0 to 1"
  if (Object.hasOwn(defaultFlags, key)) return typeof value === "boolean" ? undefined : "must be true or false"
  if (Object.hasOwn(defaultTimes, key)) {
    return isNumber && value >= 0 && (value < Infinity || key === "until") ? undefined : "must be a finite duration"
  }
  if (!Object.hasOwn(defaultLimits, key)) return "is not a fault"
  const most = key === "ports" ? 32_768 : Number.MAX_SAFE_INTEGER
  if (isNumber && Number.isInteger(value) && value >= 1 && value <= most) return undefined
  return value === defaultLimits[key as keyof typeof defaultLimits] ? undefined : `must be an integer from 1 to ${most}`
}
