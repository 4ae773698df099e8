/** Checks of paths, flags, modes and times. Each returns the checked value or throws a `BadArgument`. */
import type { FsDriver, OpenFlag } from "../../driver/fs.ts"
import { decodePath, isEncodable, isText } from "../../driver/fs-path.ts"
import { BadArgument, integer } from "../arguments.ts"
import { isData } from "../data.ts"

/** A path as the string that stands for it. Whatever is not bytes is left for `path` to check. */
export const named = (value: string | Uint8Array): string =>
  typeof value !== "string" && isData(value) && ArrayBuffer.isView(value) ? decodePath(value) : (value as string)

/** A string that has no bytes of its own is refused: the system would be handed another name than the caller's. */
export const path = (name: string, value: unknown, driver: Pick<FsDriver, "hasBytePaths"> = {}): string => {
  if (typeof value === "string" && !value.includes("\0") && (driver.hasBytePaths ? isEncodable : isText)(value)) {
    return value
  }
  const allowed = driver.hasBytePaths ? "text, bytes or a result of Fs.pathFromBytes," : "a string of well-formed text"
  throw new BadArgument(name, `${allowed} with no NUL in it`, value)
}

export const NAMED_FLAGS = {
  r: ["O_RDONLY"],
  rs: ["O_RDONLY", "O_SYNC"],
  "r+": ["O_RDWR"],
  "rs+": ["O_RDWR", "O_SYNC"],
  w: ["O_WRONLY", "O_CREAT", "O_TRUNC"],
  wx: ["O_WRONLY", "O_CREAT", "O_TRUNC", "O_EXCL"],
  "w+": ["O_RDWR", "O_CREAT", "O_TRUNC"],
  "wx+": ["O_RDWR", "O_CREAT", "O_TRUNC", "O_EXCL"],
  a: ["O_WRONLY", "O_CREAT", "O_APPEND"],
  ax: ["O_WRONLY", "O_CREAT", "O_APPEND", "O_EXCL"],
  as: ["O_WRONLY", "O_CREAT", "O_APPEND", "O_SYNC"],
  "a+": ["O_RDWR", "O_CREAT", "O_APPEND"],
  "ax+": ["O_RDWR", "O_CREAT", "O_APPEND", "O_EXCL"],
  "as+": ["O_RDWR", "O_CREAT", "O_APPEND", "O_SYNC"]
} as const satisfies Record<string, ReadonlyArray<OpenFlag>>

export const flags = (value: unknown, numbers: FsDriver["openFlags"]): number => {
  if (typeof value === "number") return integer("flags", value, 0)
  const isNamed = typeof value === "string" && Object.hasOwn(NAMED_FLAGS, value)
  const names = isNamed ? NAMED_FLAGS[value as keyof typeof NAMED_FLAGS] : value
  if (Array.isArray(names) && names.every((name) => typeof name === "string" && Object.hasOwn(numbers, name))) {
    return names.reduce((sum: number, name: OpenFlag) => sum | numbers[name], 0)
  }
  throw new BadArgument("flags", `one of ${Object.keys(NAMED_FLAGS).join(" ")}, a list of O_ names or a number`, value)
}

export const mode = (value: unknown): number => {
  // A whole `Stat.mode` is welcome: its type bits are dropped.
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 0o177777) return value & 0o7777
  if (typeof value === "string" && /^0?[0-7]{1,4}$/.test(value)) return parseInt(value, 8)
  if (typeof value === "string" && /^(?:[r-][w-][x-]){3}$/.test(value)) {
    return parseInt(value.replace(/[rwx]/g, "1").replaceAll("-", "0"), 2)
  }
  throw new BadArgument("mode", 'permissions such as 0o644, "644" or "rw-r--r--"', value)
}

export const accessMode = (value: unknown): number => {
  if (typeof value === "number") return integer("mode", value, 0, 7)
  if (typeof value === "string" && /^[rwx]*$/i.test(value)) {
    return (/r/i.test(value) ? 4 : 0) | (/w/i.test(value) ? 2 : 0) | (/x/i.test(value) ? 1 : 0)
  }
  throw new BadArgument("mode", 'some of the letters "rwx", or a number from 0 to 7', value)
}

/** A user or group, with -1 for "as it is". */
export const id = (name: string, value: unknown): number => integer(name, value, -1, 2 ** 32 - 2)

const MAX_DATE = 8.64e15

export const time = (name: string, value: unknown): number => {
  const millis = value instanceof Date ? value.getTime() : value
  if (typeof millis === "number" && Math.abs(millis) <= MAX_DATE) return millis
  throw new BadArgument(name, "a valid Date or milliseconds since the epoch", value)
}

export const offset = (name: string, value: unknown): number => integer(name, value, 0, Number.MAX_SAFE_INTEGER)

export const position = (value: unknown): number | undefined =>
  value === undefined ? undefined : offset("position", value)
