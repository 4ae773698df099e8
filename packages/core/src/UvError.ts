/**
 * Typed errors. The `_tag` is libuv's code, and each call's type lists the codes that it can give, so catching one
 * that cannot happen is a compile error.
 *
 * @example
 * Tcp.connect({ port: 9 }).pipe(Effect.catchTag("ECONNREFUSED", () => Effect.log("nobody home")))
 *
 * @module
 */
import type * as Cause from "#effect/Cause"
import { YieldableError } from "#major/errors"
import * as Predicate from "effect/Predicate"
import type { Mutable } from "effect/Types"
import { format } from "./Address.ts"
import { errno } from "./internal/errno.ts"

/** The name of a libuv error, without the `UV_` prefix. */
export type Code = keyof typeof errno

/** What a failed call was aimed at. */
export interface Target {
  readonly host?: string | undefined
  readonly port?: number | undefined
  readonly path?: string | undefined
  /** The second path of a call that takes two. */
  readonly dest?: string | undefined
}

/** The error with one particular tag. */
export interface Tagged<out C extends Code> extends Cause.YieldableError, Target {
  readonly _tag: C
  /** Equal to `_tag`, except under the tag `UNKNOWN`, where it is the code that the system gave. */
  readonly code: string
  /** libuv's number for `code` on Linux. Always negative. */
  readonly errno: number
  /** The call that failed. */
  readonly syscall: string
  /** The cause in words, where the code alone does not tell it. */
  readonly detail?: string | undefined
}

/** The union of the errors with the given codes. */
export type UvError<C extends Code = Code> = C extends unknown ? Tagged<C> : never

/** One row of libuv's error table. */
export interface Entry {
  readonly code: Code
  readonly errno: number
  readonly text: string
}

/** libuv's whole error table, in order of name. */
export const table: ReadonlyArray<Entry> = Object.entries(errno).map(([code, [errno, text]]) => ({
  code: code as Code,
  errno,
  text
}))

/** Whether libuv has an error of this name. */
export const isCode = (name: string): name is Code => Object.hasOwn(errno, name)

/** The name of a (negative) libuv error number, as `uv_err_name`. */
export const codeOf = (number: number): Code | undefined => table.find((entry) => entry.errno === number)?.code

/** The number of an error, as the `UV_E*` constant on Linux. */
export const errnoOf = (code: Code): number => errno[code][0]

/** The text of an error, as `uv_strerror`. */
export const textOf = (code: Code): string => errno[code][1]

/** What `make` takes beside the tag. */
export interface Options extends Target {
  readonly syscall: string
  /** The true code, when the tag is `UNKNOWN`. */
  readonly code?: string | undefined
  readonly detail?: string | undefined
  readonly cause?: unknown
}

// A registered symbol, so that errors are recognised across two installed copies of the package.
const TypeId = Symbol.for("@effect-uv/core/UvError")

// The fields are set one by one: `Data.Error` takes several times as long to copy them from an object.
class Impl extends YieldableError {}
Object.defineProperties(Impl.prototype, { [TypeId]: { value: TypeId }, name: { value: "UvError", writable: true } })

const describe = ({ dest, host, path, port }: Target): string => {
  if (path !== undefined) return ` ${JSON.stringify(path)}${dest === undefined ? "" : ` -> ${JSON.stringify(dest)}`}`
  if (host === undefined) return ""
  if (port === undefined) return ` ${host}`
  return ` ${format({ host, port })}`
}

/**
 * Builds an error, for a fake service or a test.
 *
 * @example
 * UvError.make("ECONNREFUSED", { syscall: "connect", host: "127.0.0.1", port: 9 }).message
 * // "connect ECONNREFUSED 127.0.0.1:9: connection refused"
 */
export const make = <C extends Code>(tag: C, options: Options): UvError<C> => {
  const { cause, dest, detail, host, path, port, syscall } = options
  const code = options.code ?? tag
  const [number, text] = errno[isCode(code) ? code : "UNKNOWN"]
  const message = `${syscall} ${code}${describe(options)}: ${text}${detail === undefined ? "" : ` (${detail})`}`
  const error = new Impl(message) as Mutable<Tagged<Code>>
  error._tag = tag
  error.code = code
  error.errno = number
  error.syscall = syscall
  if (host !== undefined) error.host = host
  if (port !== undefined) error.port = port
  if (path !== undefined) error.path = path
  if (dest !== undefined) error.dest = dest
  if (detail !== undefined) error.detail = detail
  if (cause !== undefined) error.cause = cause
  return error as UvError<C>
}

/** Whether a value is one of this library's errors. */
export const isUvError = (value: unknown): value is UvError => Predicate.hasProperty(value, TypeId)
