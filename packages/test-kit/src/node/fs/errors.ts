/** The errors that Node's C++ makes. */
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import { builtin } from "../builtin.ts"

let table: Map<string, readonly [number, string]> | undefined

const describe = (code: string): readonly [number, string] => {
  table ??= new Map(
    Array.from(builtin<typeof import("node:util")>("util").getSystemErrorMap(), ([errno, [name, text]]) => [
      name,
      [errno, text]
    ])
  )
  return table.get(code) ?? table.get("UNKNOWN")!
}

/** libuv's number for a code. It is negative. */
export const errnoOf = (code: string): number => describe(code)[0]

/** A path as an error shows it: a byte that is not UTF-8 becomes U+FFFD. */
const shown = (path: string): string => Buffer.from(path).toString()

export const systemError = (code: string, syscall: string, path?: string, dest?: string): Error => {
  const [errno, text] = describe(code)
  const paths = [path, dest].flatMap((each) => (each === undefined ? [] : ` '${shown(each)}'`)).join(" ->")
  return Object.assign(
    new Error(`${code}: ${text}, ${syscall}${paths}`),
    { errno, code, syscall },
    path !== undefined && { path: shown(path) },
    dest !== undefined && { dest: shown(dest) }
  )
}

/** The value of a call that has to succeed. */
export const check = <A>(result: Result<A>, syscall: string, path?: string, dest?: string): A => {
  if (isFailure(result)) throw systemError(result.code, syscall, path, dest)
  return result
}

/** An error with one of Node's `ERR_` codes. */
export const codedError = (code: string, message: string, Class: ErrorConstructor = Error): Error =>
  Object.assign(new Class(message), { code })
