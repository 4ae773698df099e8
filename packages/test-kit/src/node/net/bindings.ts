/**
 * What Node's JavaScript expects of its C++ half. The simulator takes that half's place, so that `node:net`, `node:dgram`
 * and `node:dns` themselves run unchanged. None of it is public API: test/node runs on each supported version.
 */
import { type Failure, isFailure } from "@effect-uv/core/driver/failure"
import { type Address, normalizeIP } from "@effect-uv/core/Address"
import { errnoOf, isCode } from "@effect-uv/core/UvError"
import { type Callable, replace } from "../wrap.ts"

/** An object of Node's, with its private members. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Internal = any

/** One of Node's C++ modules, without the warning that `--pending-deprecation` prints. */
export const binding = (name: string): Internal => {
  const host: Internal = process
  const { emitWarning } = host
  host.emitWarning = () => {}
  try {
    return host.binding(name)
  } finally {
    host.emitWarning = emitWarning
  }
}

/** The private symbol of `object` that has this description. */
export const symbolOf = (object: object, description: string): symbol | undefined =>
  Object.getOwnPropertySymbols(object).find((symbol) => symbol.description === description)

/** Replaces a method for every caller, simulated or not. `body` gets the receiver, the arguments and the real method. */
export const wrapMethod = (
  target: object,
  key: PropertyKey,
  body: (self: Internal, args: Array<Internal>, real: Callable) => unknown
): void =>
  replace(
    target,
    key,
    (real) =>
      function (...args) {
        return body(this, args, real)
      }
  )

/** A driver's result as libuv gives it: 0, or a negative number. */
export const statusOf = (result: unknown): number => (isFailure(result) ? errnoOfFailure(result) : 0)

const errnoOfFailure = ({ code }: Failure): number => errnoOf(isCode(code) ? code : "UNKNOWN")

export const toAddress = (host: string, port: number, family: 4 | 6): Address => ({
  host: normalizeIP(host) ?? host,
  port,
  family
})

/** Answers as `getsockname` does. */
export const fillAddress = (out: object, { family, host, port }: Address): 0 => {
  Object.assign(out, { address: host, family: `IPv${family}`, port })
  return 0
}
