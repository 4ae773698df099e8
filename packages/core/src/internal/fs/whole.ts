/** Reading, writing and copying a file as a whole. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import type { Data } from "../../ByteStream.ts"
import type * as Fs from "../../Fs.ts"
import { boolean, callback, integer, record } from "../arguments.ts"
import { badData, isData, toBytes } from "../data.ts"
import * as calls from "./calls.ts"
import { open } from "./file.ts"
import { request, type Fs as Tag } from "./service.ts"
import { filled } from "./transfer.ts"

const DEFAULT_MAX_BYTES = 2 ** 31
/** The longest `Uint8Array` of Node 20. */
const LARGEST_ARRAY = 2 ** 32
/** Each read is short enough for an interruption to take effect soon. */
const STEP = 16 * 1024 * 1024

export const readFile = (path: string, options: Fs.ReadFileOptions): Effect.Effect<Uint8Array, Fs.ReadFileError, Tag> =>
  Effect.scoped(
    Effect.gen(function* () {
      const maxBytes = yield* calls.read.check(() =>
        integer("maxBytes", record("options", options).maxBytes ?? DEFAULT_MAX_BYTES, 0, LARGEST_ARRAY)
      )
      const tooLong = () => calls.read.fail("ENOBUFS", { path }, `the file is longer than maxBytes, ${maxBytes}`)
      const file = yield* open(path, "r")
      const { size, type } = yield* file.stat
      let total = 0

      if (type === "file" && size > 0) {
        if (size > maxBytes) return yield* tooLong()
        const buffer = file.fs.allocate(size)
        for (let count = -1; count !== 0 && total < size; total += count) {
          count = yield* file.fill([buffer.subarray(total, total + STEP)], undefined)
        }
        return filled(buffer, total)
      }

      // Pipes, devices and the files of /proc do not know their size.
      const chunks: Array<Uint8Array> = []
      for (let chunk = yield* file.read(); chunk.length > 0; chunk = yield* file.read()) {
        if ((total += chunk.length) > maxBytes) return yield* tooLong()
        chunks.push(chunk)
      }
      return toBytes(chunks)
    })
  )

/** Checked before the file is opened, which may already empty it. */
export const checkData = (data: Data): void => {
  if (!isData(data)) throw badData(data)
}

export const writeFile = (
  path: string,
  data: Data,
  options: Fs.WriteFileOptions,
  defaultFlags: Fs.Flags
): Effect.Effect<void, Fs.WriteFileError, Tag> =>
  Effect.scoped(
    Effect.gen(function* () {
      const sync = yield* calls.write.check(() => {
        checkData(data)
        return boolean("sync", record("options", options).sync ?? false)
      })
      const file = yield* open(path, options.flags ?? defaultFlags, options.mode)
      yield* file.write(data)
      if (sync) yield* file.sync
      yield* file.closeOrFail
    })
  )

export const copyFile = (from: string, to: string, options: Fs.CopyOptions): Effect.Effect<void, Fs.OpenError, Tag> =>
  Effect.gen(function* () {
    const target = { path: from, dest: to }
    const exclusive = yield* calls.copyFile.check(() =>
      boolean("exclusive", record("options", options).exclusive ?? false)
    )
    // libuv would find this out only after emptying the destination, and would then remove it.
    const source = yield* request(calls.copyFile, target, (fs) => fs.stat.bind(fs, from, true))
    if (source.type === "directory") return yield* calls.copyFile.fail("EISDIR", target)
    // It would also remove a device or a FIFO, on finding that it cannot empty it.
    const old = yield* Effect.option(request(calls.copyFile, target, (fs) => fs.stat.bind(fs, to, true)))
    if (!exclusive && Option.exists(old, ({ type }) => type !== "file" && type !== "directory")) {
      return yield* calls.copyFile.fail("EINVAL", target, "only a regular file can be copied over")
    }
    return yield* request(calls.copyFile, target, (fs) => fs.copyFile.bind(fs, from, to, exclusive))
  })

export const sendfile = <E>(
  target: Fs.Writable<E>,
  source: Fs.File,
  options: Fs.StreamOptions
): Effect.Effect<number, E | Fs.ReadError> =>
  Effect.flatMap(
    calls.sendfile.check(() => {
      callback("target.write", record("target", target).write)
      callback("source.streamWith", record("source", source).streamWith)
    }),
    () =>
      Stream.runFoldEffect(source.streamWith(options), 0, (sent, bytes) =>
        Effect.as(target.write(bytes), sent + bytes.length)
      )
  )
