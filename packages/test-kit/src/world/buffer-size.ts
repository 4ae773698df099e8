/** `net.core.wmem_max` and `rmem_max`, at their defaults. */
const MOST = 212_992
const LEAST = { send: 4608, receive: 2304 }

/** The size that Linux gives a socket's buffer when asked for `bytes`: twice that, for its own bookkeeping. */
export const grantedSize = (direction: "send" | "receive", bytes: number): number =>
  Math.max(LEAST[direction], 2 * Math.min(bytes, MOST))
