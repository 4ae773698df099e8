/** Effect's `File`, whose counts are numbers and whose positions are `bigint`s. */
import * as ByteSize from "effect/ByteSize"
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as Option from "effect/Option"
import { badArgument } from "effect/PlatformError"
import type * as Fs from "../../Fs.ts"
import { commonInfo, makeFile } from "../../platform/file.ts"

export const infoOf = (stat: Fs.Stat): FileSystem.File.Info => ({
  ...commonInfo(stat),
  dev: BigInt(stat.dev),
  rdev: Option.some(BigInt(stat.rdev)),
  ino: Option.some(BigInt(stat.ino)),
  nlink: Option.some(BigInt(stat.nlink)),
  size: ByteSize.bytes(BigInt(stat.size)),
  blksize: Option.some(ByteSize.bytes(BigInt(stat.blksize))),
  blocks: Option.some(BigInt(stat.blocks))
})

export const fromFile = (file: Fs.File, fd: number, isAppending: boolean): FileSystem.File => {
  const { withCursor, ...methods } = makeFile(file, fd, isAppending, { infoOf, sizeOf: Number })
  return {
    ...methods,
    [FileSystem.FileTypeId]: FileSystem.FileTypeId,
    seek: (offset, from) =>
      withCursor((cursor) => {
        const position = (from === "start" ? 0n : cursor.position) + offset
        if (position >= 0n) return Effect.succeed((cursor.position = position))
        const description = `the position ${position} is before the start of the file`
        return Effect.fail(badArgument({ module: "FileSystem", method: "seek", description }))
      })
  }
}
