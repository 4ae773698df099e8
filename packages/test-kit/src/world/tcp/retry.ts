/** Linux's retransmission timers, in microseconds. */

/** A timeout that doubles until it gives up. */
export interface Backoff {
  readonly first: number
  readonly tries: number
}

/** `tcp_syn_retries` is 6: a connect gives up after 127 s. */
export const SYN: Backoff = { first: 1_000_000, tries: 7 }
/** `tcp_retries2` is 15: a connection gives up after 924.6 s. */
export const DATA: Backoff = { first: 200_000, tries: 16 }

const LONGEST = 120_000_000

/** How long to wait after `failures` earlier losses of the same segment. */
export const timeoutAfter = ({ first }: Backoff, failures: number): number => Math.min(first * 2 ** failures, LONGEST)

/** libuv's keep-alive: this many probes, this far apart. */
export const PROBES = 10
export const PROBE_INTERVAL = 1_000_000
