/** The platform's `File` over ours. It keeps a cursor of its own, which `seek` moves without a system call. */
import * as Effect from "#effect/Effect"
import type * as FileSystem from "#effect/FileSystem"
import * as Option from "#effect/Option"
import type { PlatformError } from "#effect/PlatformError"
import * as Semaphore from "#effect/Semaphore"
import { toPlatformError } from "#major/platform/error"
import type * as Fs from "../Fs.ts"
import type { UvError } from "../UvError.ts"

export const TYPES: Record<Fs.FileType, FileSystem.File.Type> = {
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

type CommonInfo = Pick<FileSystem.File.Info, "type" | "mtime" | "atime" | "birthtime" | "mode" | "uid" | "gid">

/** The fields of a `File.Info` that have one type in both majors. */
export const commonInfo = (stat: Fs.Stat): CommonInfo => ({
  type: TYPES[stat.type],
  mtime: dateOf(stat.mtimeMs),
  atime: dateOf(stat.atimeMs),
  birthtime: dateOf(stat.birthtimeMs),
  mode: stat.mode,
  uid: Option.some(stat.uid),
  gid: Option.some(stat.gid)
})

/** How a major gives a count of bytes, and the facts about a file. */
export interface Formats<Size> {
  readonly sizeOf: (bytes: number) => Size
  readonly infoOf: (stat: Fs.Stat) => FileSystem.File.Info
}

interface ReadOptions {
  /** A read that has one leaves the cursor alone. */
  readonly position?: bigint | undefined
}

interface Methods<Size> extends Pick<FileSystem.File, "stat" | "sync" | "writeAll"> {
  /** Runs `use` once the calls before it have moved the cursor. */
  readonly withCursor: <A, E>(use: (cursor: { position: bigint }) => Effect.Effect<A, E>) => Effect.Effect<A, E>
  readonly read: (buffer: Uint8Array, options?: ReadOptions) => Effect.Effect<Size, PlatformError>
  readonly readAlloc: (
    size: number | bigint,
    options?: ReadOptions
  ) => Effect.Effect<Option.Option<Uint8Array>, PlatformError>
  readonly truncate: (length?: number | bigint) => Effect.Effect<void, PlatformError>
  readonly write: (data: Uint8Array) => Effect.Effect<Size, PlatformError>
}

export const makeFile = <Size>(
  file: Fs.File,
  fd: number,
  isAppending: boolean,
  { infoOf, sizeOf }: Formats<Size>
): Methods<Size> => {
  const cursor = { position: 0n, canSeek: true }
  const inTurn = Semaphore.makeUnsafe(1).withPermits(1)
  const atOnce = <A>(method: string, body: () => Effect.Effect<A, UvError>): Effect.Effect<A, PlatformError> =>
    Effect.mapError(Effect.suspend(body), toPlatformError("FileSystem", method, fd))
  const call: typeof atOnce = (method, body) => inTurn(atOnce(method, body))
  const advance = (count: number): Size => {
    cursor.position += BigInt(count)
    return sizeOf(count)
  }
  /** A FIFO or a terminal has no position, and only a read without one waits for a writer. */
  const atCursor = <A>(move: (position: number | undefined) => Effect.Effect<A, UvError>): Effect.Effect<A, UvError> =>
    Effect.catchIf(
      move(cursor.canSeek ? Number(cursor.position) : undefined),
      ({ code }) => cursor.canSeek && (code === "EAGAIN" || (code === "ESPIPE" && cursor.position === 0n)),
      () => {
        cursor.canSeek = false
        return move(undefined)
      }
    )
  const write = (method: string, data: Uint8Array): Effect.Effect<Size, PlatformError> =>
    call(method, () =>
      isAppending
        ? Effect.as(file.write(data), sizeOf(data.length))
        : Effect.map(
            atCursor((at) => file.write(data, at)),
            () => advance(data.length)
          )
    )
  const readSome = (size: number, at: number | undefined): Effect.Effect<Uint8Array, UvError> =>
    size === 0 ? Effect.succeed(new Uint8Array(0)) : file.read(size, at)
  const unlessEmpty = (data: Uint8Array): Option.Option<Uint8Array> =>
    data.length === 0 ? Option.none() : Option.some(data)

  return {
    withCursor: (use) => inTurn(Effect.suspend(() => use(cursor))),
    stat: call("stat", () => Effect.map(file.stat, infoOf)),
    sync: call("sync", () => file.sync),
    read: (buffer, { position } = {}) =>
      position === undefined
        ? call("read", () =>
            Effect.map(
              atCursor((at) => file.readInto(buffer, at)),
              advance
            )
          )
        : atOnce("read", () => Effect.map(file.readInto(buffer, Number(position)), sizeOf)),
    readAlloc: (size, { position } = {}) =>
      position === undefined
        ? call("readAlloc", () =>
            Effect.map(
              atCursor((at) => readSome(Number(size), at)),
              (data) => (advance(data.length), unlessEmpty(data))
            )
          )
        : atOnce("readAlloc", () => Effect.map(readSome(Number(size), Number(position)), unlessEmpty)),
    truncate: (length = 0) =>
      call("truncate", () =>
        Effect.map(file.truncate(Number(length)), () => {
          if (!isAppending && cursor.position > length) cursor.position = BigInt(length)
        })
      ),
    write: (data) => write("write", data),
    writeAll: (data) => Effect.asVoid(write("writeAll", data))
  }
}
