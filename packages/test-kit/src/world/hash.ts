/** 32-bit hashing. Replay strings depend on every bit of it, so it can never change. */

/** Stirs `value` into `state`. */
export const mix = (state: number, value: number): number => {
  let x = Math.imul(state ^ value, 0x9e3779b1) + 0x7f4a7c15
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b)
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35)
  return x ^ (x >>> 16)
}

/** As `mix`, for any safe integer. */
export const mixWide = (state: number, value: number): number => mix(mix(state, value | 0), (value / 2 ** 32) | 0)

export const mixText = (state: number, text: string): number => {
  let hash = state
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193)
  return mix(hash, text.length)
}

export const toHex = (hash: number): string => (hash >>> 0).toString(16).padStart(8, "0")
