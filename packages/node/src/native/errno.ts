/** Turns the C library's `errno` into the failures that driver ports speak. */
import { Failure } from "@effect-uv/core/driver/failure"
import { constants } from "node:os"
import { getSystemErrorName } from "node:util"
import { koffi } from "./load.ts"

/** The `errno` that the latest native call left. Read it before making another. */
export const lastErrno = (): number => koffi().errno()

/** libuv's name for a positive `errno`, or the C library's where libuv has none. */
export const codeOfErrno = (errno: number): string => {
  const name = errno > 0 ? getSystemErrorName(-errno) : ""
  if (/^E[A-Z0-9_]+$/.test(name)) return name
  return Object.entries(constants.errno).find(([, number]) => number === errno)?.[0] ?? "UNKNOWN"
}

/** The failure for a positive `errno`. */
export const failureOfErrno = (errno: number, detail?: string): Failure => new Failure(codeOfErrno(errno), detail)

/** The failure of the native call that has just returned -1. */
export const lastFailure = (detail?: string): Failure => failureOfErrno(lastErrno(), detail)

/** The result of a native call that returns a number, or its failure if that is negative. */
export const valueOrFailure = (result: number): number | Failure => (result < 0 ? lastFailure() : result)

/** The failure of a native call that returns 0 or -1, if it failed. */
export const failureOf = (result: number): Failure | undefined => (result < 0 ? lastFailure() : undefined)
