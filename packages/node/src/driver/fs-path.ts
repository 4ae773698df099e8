/** Paths on their way to and from Node, which turns whatever is not UTF-8 in a string into U+FFFD. */
import { closeSync, constants, openSync, realpathSync } from "node:fs"
import { decodePath, encodePath, isText } from "@effect-uv/core/driver/fs-path"

/** The option that makes Node answer with bytes. */
export const AS_BYTES = { encoding: "buffer" } as const

const O_PATH = 0o10000000

export const toBuffer = (path: string): Buffer => Buffer.from(encodePath(path))

export const toNode = (path: string): string | Buffer => (isText(path) ? path : toBuffer(path))

/** Some runtimes answer with a string although they were asked for bytes. */
export const fromNode = (path: string | Uint8Array): string => (typeof path === "string" ? path : decodePath(path))

/** Throws. `process.cwd` loses bytes, and answers from a cache although the directory may have moved or gone. */
export const cwd = (): string => fromNode(realpathSync.native(".", AS_BYTES))

/** Throws. `process.chdir` takes only text, so any other directory is entered through a descriptor. */
export const chdir = (path: string): void => {
  if (isText(path)) return process.chdir(path)
  const fd = openSync(toBuffer(path), O_PATH | constants.O_DIRECTORY)
  try {
    process.chdir(`/proc/self/fd/${fd}`)
  } finally {
    closeSync(fd)
  }
}
