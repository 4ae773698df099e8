/**
 * Random numbers from the seed. Each function calls the real one first, for its checks and its kind of result, and then
 * replaces the bytes.
 */
import { mix } from "../world/hash.ts"
import { builtin } from "./builtin.ts"
import { current, outside } from "./context.ts"
import { type NodeProcess, perProcess } from "./process.ts"
import { type Callable, replace, type Simulated, wrap as wrapFunction } from "./wrap.ts"

/** 32 bits at a time. It has 64 bits of key, so that two processes' ids do not collide. */
const generator = (label: string): ((node: NodeProcess) => () => number) =>
  perProcess(({ host, process, world }) => {
    const [low, high] = ["low", "high"].map((half) =>
      world.choices.entropy(`${label} ${half} on ${host.name}`, process.pid)
    )
    let index = 0
    return () => mix(mix(low!, index++), high!) >>> 0
  })

// Apart, so that a library which refills a pool of bytes only in some runs does not change another's jitter.
const mathOf = generator("Math.random")
const cryptoOf = generator("crypto")

/** From 0 up to but not including 1, with 53 bits. */
const unit = (next: () => number): number => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53

type Bytes = ArrayBufferView | ArrayBuffer

/** `offset` and `size` count the elements of `target`, as in `randomFill`. */
const fill = <T extends Bytes>(node: NodeProcess, target: T, offset: number = 0, size?: number): T => {
  const whole = ArrayBuffer.isView(target)
    ? new Uint8Array(target.buffer, target.byteOffset, target.byteLength)
    : new Uint8Array(target)
  const width = (target as { BYTES_PER_ELEMENT?: number }).BYTES_PER_ELEMENT ?? 1
  const bytes = whole.subarray(offset * width, size === undefined ? undefined : (offset + size) * width)
  const next = cryptoOf(node)
  for (let i = 0, word = 0; i < bytes.length; i++, word >>>= 8) {
    if (i % 4 === 0) word = next()
    bytes[i] = word
  }
  return target
}

/** `bytes` with the version and variant bits of a UUID, as text. */
const uuid = (bytes: Buffer, version: number): string => {
  bytes[6] = (bytes[6]! & 0x0f) | (version << 4)
  bytes[8] = (bytes[8]! & 0x3f) | 0x80
  return bytes.toString("hex").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")
}

const randomUUID = (node: NodeProcess, args: Array<unknown>, real: Callable, self: unknown): string => {
  outside(() => real.apply(self, args))
  return uuid(fill(node, Buffer.alloc(16)), 4)
}

let isInWrapper = false

const wrap = (target: object, key: string, simulated: Simulated): void =>
  wrapFunction(target, key, (...args) => {
    isInWrapper = true
    try {
      return simulated(...args)
    } finally {
      isInWrapper = false
    }
  })

/** Hears of each job that makes random bytes. One that no wrapper began comes from a copy of a real function. */
export const onRandomJob = (node: NodeProcess): void => {
  if (!isInWrapper) node.mention("A random function that was copied from node:crypto before the run")
}

export const installRandom = (): void => {
  const crypto = builtin<typeof import("node:crypto")>("crypto")
  // The hottest functions each have a wrapper of their own, which V8 can inline.
  replace(Math, "random", (real) => () => {
    const node = current()
    return node === undefined ? real() : unit(mathOf(node))
  })
  replace(crypto, "randomUUID", (real) => (options) => {
    const node = current()
    return node === undefined ? real(options) : randomUUID(node, [options], real, undefined)
  })

  for (const name of ["randomBytes", "pseudoRandomBytes", "prng", "rng"]) {
    // The last three are deprecated names of the first, behind getters.
    wrap(crypto, name, (node, [size, callback], real) =>
      typeof callback === "function"
        ? real(size, (error: Error | null, bytes: Buffer) => callback(error, error ? bytes : fill(node, bytes)))
        : fill(node, real(size, callback))
    )
  }
  wrap(crypto, "randomFillSync", (node, [target, offset, size], real) =>
    fill(node, real(target, offset, size), offset, size)
  )
  wrap(crypto, "randomFill", (node, args, real) => {
    const at = args.findIndex((arg) => typeof arg === "function")
    if (at === -1) return real(...args)
    const [target, offset, size] = args.slice(0, at)
    return real(...args.slice(0, at), (error: Error | null) =>
      args[at](error, error ? undefined : fill(node, target, offset, size))
    )
  })
  wrap(crypto, "randomInt", (node, args, real) => {
    const callback = typeof args.at(-1) === "function" ? (args.pop() as Callable) : undefined
    real(...args)
    const [min, max] = args[1] === undefined ? [0, args[0]] : args
    const value = min + Math.floor(unit(cryptoOf(node)) * (max - min))
    return callback === undefined ? value : process.nextTick(callback, undefined, value)
  })
  wrap(crypto, "randomUUIDv7", (node, args, real) => {
    real(...args)
    const bytes = fill(node, Buffer.alloc(16))
    bytes.writeUIntBE(Date.now(), 0, 6)
    return uuid(bytes, 7)
  })

  const web = Object.getPrototypeOf(crypto.webcrypto) as object
  wrap(web, "randomUUID", randomUUID)
  wrap(web, "getRandomValues", (node, args, real, self) => fill(node, real.apply(self, args)))
}
