/** @effect/platform's `File` over ours. It keeps a cursor of its own, which `seek` moves without a system call. */
import type { PlatformError } from "@effect/platform/Error"
import * as FileSystem from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Fs from "../../Fs.ts"
import type { UvError } from "../../UvError.ts"
import { toPlatformError } from "./error.ts"

const TYPES: Record<Fs.FileType, FileSystem.File.Type> = {
  file: "File",
  directory: "Directory",
  symlink: "SymbolicLink",
  socket: "Socket",
  fifo: "FIFO",
  characterDevice: "CharacterDevice",
  blockDevice: "BlockDevice",
  unknown: "Unknown"
}

const dateOf = (millis: number): Option.Option<Date> => Option.some(new Date(Math.round(millis)))

export const infoOf = (stat: Fs.Stat): FileSystem.File.Info => ({
  type: TYPES[stat.type],
  mtime: dateOf(stat.mtimeMs),
  atime: dateOf(stat.atimeMs),
  birthtime: dateOf(stat.birthtimeMs),
  dev: stat.dev,
  rdev: Option.some(stat.rdev),
  ino: Option.some(stat.ino),
  mode: stat.mode,
  nlink: Option.some(stat.nlink),
  uid: Option.some(stat.uid),
  gid: Option.some(stat.gid),
  size: FileSystem.Size(stat.size),
  blksize: Option.some(FileSystem.Size(stat.blksize)),
  blocks: Option.some(stat.blocks)
})

export const fromFile = (file: Fs.File, fd: number, isAppending: boolean): FileSystem.File => {
  let cursor = 0
  const inTurn = Effect.unsafeMakeSemaphore(1).withPermits(1)
  const call = <A>(method: string, body: () => Effect.Effect<A, UvError>): Effect.Effect<A, PlatformError> =>
    inTurn(Effect.mapError(Effect.suspend(body), toPlatformError("FileSystem", method, fd)))
  const advance = (count: number): FileSystem.Size => {
    cursor += count
    return FileSystem.Size(count)
  }
  let canSeek = true
  /** A FIFO or a terminal has no position, and only a read without one waits for a writer. */
  const atCursor = <A>(move: (position: number | undefined) => Effect.Effect<A, UvError>): Effect.Effect<A, UvError> =>
    Effect.catchIf(
      move(canSeek ? cursor : undefined),
      ({ code }) => canSeek && (code === "EAGAIN" || (code === "ESPIPE" && cursor === 0)),
      () => {
        canSeek = false
        return move(undefined)
      }
    )
  const write = (method: string, data: Uint8Array): Effect.Effect<FileSystem.Size, PlatformError> =>
    call(method, () =>
      isAppending
        ? Effect.as(file.write(data), FileSystem.Size(data.length))
        : Effect.map(
            atCursor((at) => file.write(data, at)),
            () => advance(data.length)
          )
    )

  return {
    [FileSystem.FileTypeId]: FileSystem.FileTypeId,
    fd: FileSystem.FileDescriptor(fd),
    stat: call("stat", () => Effect.map(file.stat, infoOf)),
    sync: call("sync", () => file.sync),
    seek: (offset, from) =>
      inTurn(Effect.sync(() => FileSystem.Size((cursor = (from === "start" ? 0 : cursor) + Number(offset))))),
    read: (buffer) =>
      call("read", () =>
        Effect.map(
          atCursor((at) => file.readInto(buffer, at)),
          advance
        )
      ),
    readAlloc: (size) =>
      call("readAlloc", () =>
        Effect.map(
          atCursor((at) => file.read(Number(size), at)),
          (data) => (advance(data.length) === 0n ? Option.none() : Option.some(data))
        )
      ),
    truncate: (length = 0) =>
      call("truncate", () =>
        Effect.map(file.truncate(Number(length)), () => {
          if (!isAppending) cursor = Math.min(cursor, Number(length))
        })
      ),
    write: (data) => write("write", data),
    writeAll: (data) => Effect.asVoid(write("writeAll", data))
  }
}
