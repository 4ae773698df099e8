/** @effect/platform's `File`, whose sizes are `bigint`s. */
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Fs from "../../Fs.ts"
import { commonInfo, makeFile } from "../../platform/file.ts"

export const infoOf = (stat: Fs.Stat): FileSystem.File.Info => ({
  ...commonInfo(stat),
  dev: stat.dev,
  rdev: Option.some(stat.rdev),
  ino: Option.some(stat.ino),
  nlink: Option.some(stat.nlink),
  size: FileSystem.Size(stat.size),
  blksize: Option.some(FileSystem.Size(stat.blksize)),
  blocks: Option.some(stat.blocks)
})

export const fromFile = (file: Fs.File, fd: number, isAppending: boolean): FileSystem.File => {
  const { read, readAlloc, withCursor, ...methods } = makeFile(file, fd, isAppending, {
    infoOf,
    sizeOf: FileSystem.Size
  })
  return {
    ...methods,
    [FileSystem.FileTypeId]: FileSystem.FileTypeId,
    fd: FileSystem.FileDescriptor(fd),
    read: (buffer) => read(buffer),
    readAlloc: (size) => readAlloc(size),
    seek: (offset, from) =>
      withCursor((cursor) => {
        cursor.position = (from === "start" ? 0n : cursor.position) + BigInt(offset)
        return Effect.succeed(FileSystem.Size(cursor.position))
      })
  }
}
