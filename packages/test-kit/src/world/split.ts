import type { Host } from "./host.ts"

const FRACTIONS = 256

/**
 * Where a stream's write is cut in two, as a fraction of its length, or 0 for nowhere. A fraction, so that a payload's
 * length steers no choice.
 */
export const drawSplit = (host: Host): number => {
  const step = host.source("split").sometimes(host.world.dice.settings.split, FRACTIONS - 1)
  // The mildest cut, 1, is the middle: it is the one that a shrunk failure shows.
  return step === 0 ? 0 : (((step + FRACTIONS / 2 - 2) % (FRACTIONS - 1)) + 1) / FRACTIONS
}

/** The length of the first piece. Both pieces hold a byte, if there are two. */
export const splitAt = (fraction: number, length: number): number =>
  fraction === 0 || length < 2 ? length : 1 + Math.floor(fraction * (length - 1))
