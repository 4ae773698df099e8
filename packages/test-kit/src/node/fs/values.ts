/** Between the values of Node's bindings and those of the file port. */
import { type FileType, linuxOpenFlags, type OpenFlag, type Stat } from "@effect-uv/core/driver/fs"
import { decodePath, encodePath, isText } from "@effect-uv/core/driver/fs-path"
import { builtin } from "../builtin.ts"

export type PathArgument = string | Uint8Array
export type Encoding = BufferEncoding | "buffer" | null | undefined

/** Node writes a string's lone surrogates as U+FFFD, so only bytes can name what is not UTF-8. */
export const pathFrom = (path: PathArgument): string =>
  typeof path !== "string" ? decodePath(path) : isText(path) ? path : Buffer.from(path).toString()

export const bytesOfPath = (path: string): Buffer => Buffer.from(encodePath(path))

export const encodeName = (name: string, encoding: Encoding): string | Buffer => {
  const bytes = bytesOfPath(name)
  return encoding === "buffer" ? bytes : bytes.toString(encoding || "utf8")
}

export const bytesOf = (view: ArrayBufferView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength)

/** Anything but a place in the file means the file's own offset. */
export const positionFrom = (position: unknown): number | undefined =>
  Number.isSafeInteger(position) && (position as number) >= 0 ? (position as number) : undefined

let flagPairs: ReadonlyArray<readonly [number, number]> | undefined

/** This machine's flags of `open`, as the simulated Linux numbers them. */
export const flagsFrom = (flags: number): number => {
  flagPairs ??= Object.entries(linuxOpenFlags).map(([name, linux]) => [
    builtin<typeof import("node:fs")>("fs").constants[name as OpenFlag] ?? 0,
    linux
  ])
  return flagPairs.reduce((sum, [own, linux]) => (own !== 0 && (flags & own) === own ? sum | linux : sum), 0)
}

/** libuv's `UV_DIRENT_` numbers. */
export const ENTRY_TYPES: Readonly<Record<FileType, number>> = {
  unknown: 0,
  file: 1,
  directory: 2,
  symlink: 3,
  fifo: 4,
  socket: 5,
  characterDevice: 6,
  blockDevice: 7
}

const STAT_FIELDS = 18

/** Seconds and nanoseconds. A double holds today's times to the microsecond. */
const timespec = (millis: number): [number, number] => {
  const micros = Math.round(millis * 1000)
  const seconds = Math.floor(micros / 1e6)
  return [seconds, (micros - seconds * 1e6) * 1000]
}

/** A `stat` in the order in which Node reads it. No file gives zeros. */
export const statFields = (stat: Stat | undefined): Array<number> => {
  if (stat === undefined) return Array<number>(STAT_FIELDS).fill(0)
  const { blksize, blocks, dev, gid, ino, mode, nlink, rdev, size, uid } = stat
  const times = [stat.atimeMs, stat.mtimeMs, stat.ctimeMs, stat.birthtimeMs].flatMap(timespec)
  return [dev, mode, nlink, uid, gid, rdev, blksize, ino, size, blocks, ...times]
}

export const numbers = (fields: ReadonlyArray<number>, isBigInt: boolean): Float64Array | BigInt64Array =>
  isBigInt ? BigInt64Array.from(fields, BigInt) : Float64Array.from(fields)
