/** Reading, writing and copying a file as a whole. */
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import * as Stream from "#effect/Stream"
import * as Fibers from "#major/fibers"
import type { Data } from "../../ByteStream.ts"
import type { Callback } from "../../driver/failure.ts"
import type * as Fs from "../../Fs.ts"
import { boolean, callback, integer, record } from "../arguments.ts"
import { badData, isData, toBytes } from "../data.ts"
import { loopOf } from "../loop.ts"
import * as calls from "./calls.ts"
import { open, openToRead } from "./file.ts"
import { request, Fs as Tag, UNDO_GRACE_MS } from "./service.ts"
import { filled } from "./transfer.ts"

const DEFAULT_MAX_BYTES = 2 ** 31
/** The longest `Uint8Array` of Node 20. */
const LARGEST_ARRAY = 2 ** 32
/** Each read is short enough for an interruption to take effect soon. */
const STEP = 16 * 1024 * 1024
/** Room past the size, so that the read which fills the buffer also finds out whether the file has grown. */
const SPARE = 16 * 1024

const hasByteAt = (file: Fs.File, position: number): Effect.Effect<boolean> =>
  Effect.match(file.read(1, position), { onFailure: () => false, onSuccess: (bytes) => bytes.length > 0 })

const joined = (chunks: ReadonlyArray<Uint8Array>): Uint8Array => (chunks.length === 1 ? chunks[0]! : toBytes(chunks))

export const readFile = (path: string, options: Fs.ReadFileOptions): Effect.Effect<Uint8Array, Fs.ReadFileError, Tag> =>
  Effect.scoped(
    Effect.gen(function* () {
      const maxBytes = yield* calls.read.check(() =>
        integer("maxBytes", record("options", options).maxBytes ?? DEFAULT_MAX_BYTES, 0, LARGEST_ARRAY)
      )
      const tooLong = () => calls.read.fail("ENOBUFS", { path }, `the file is longer than maxBytes, ${maxBytes}`)
      const file = yield* openToRead(path)
      const { size, type } = yield* file.stat
      const { hasExactSizes = false } = file.fs
      const chunks: Array<Uint8Array> = []
      let total = 0

      // The size only says how much room to start with: /proc gives too little, /sys too much, and any file may change.
      if (type === "file" && size > 0) {
        if (size > maxBytes && (hasExactSizes || (yield* hasByteAt(file, maxBytes)))) return yield* tooLong()
        const buffer = file.fs.allocate(Math.min(size, maxBytes))
        const spare = file.fs.allocate(SPARE)
        let count = -1
        while (count !== 0 && total < buffer.length) {
          const room = buffer.subarray(total, total + STEP)
          total += count = yield* file.fill(total + STEP < buffer.length ? [room] : [room, spare], undefined)
        }
        if (total > maxBytes) return yield* tooLong()
        const extra = total - buffer.length
        chunks.push(filled(buffer, Math.min(total, buffer.length)))
        if (extra > 0) chunks.push(spare.subarray(0, extra))
        if (count === 0 || (hasExactSizes && extra < SPARE)) return joined(chunks)
      }

      for (let chunk = yield* file.read(); chunk.length > 0; chunk = yield* file.read()) {
        if ((total += chunk.length) > maxBytes) return yield* tooLong()
        chunks.push(chunk)
      }
      return joined(chunks)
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

/** The driver's copy. An interrupted fiber stops it if the driver has a way to, and waits a moment for its clean-up. */
const copy = (from: string, to: string, exclusive: boolean): Effect.Effect<void, Fs.OpenError, Tag> => {
  let stop: (() => void) | undefined
  let onEnd = (): void => {}
  const copying = request(calls.copyFile, { path: from, dest: to }, (fs) => (done: Callback) => {
    const end: Callback = (result) => {
      stop = undefined
      onEnd()
      done(result)
    }
    fs.copyFile(from, to, exclusive, end, (given) => (stop = given))
  })
  const stopping = (context: Context.Context<Tag>): Effect.Effect<void> =>
    Fibers.wait((resume) => {
      if (stop === undefined) return resume(Effect.void)
      const grace = loopOf(context, Context.get(context, Tag)).driver.timers.set(UNDO_GRACE_MS, () =>
        resume(Effect.void)
      )
      onEnd = () => {
        grace.cancel()
        resume(Effect.void)
      }
      stop()
    })
  return Effect.onInterrupt(copying, () => (stop === undefined ? Effect.void : Effect.contextWith(stopping)))
}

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
    return yield* copy(from, to, exclusive)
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
      Stream.runFoldEffect(
        source.streamWith(options),
        () => 0,
        (sent, bytes) => Effect.as(target.write(bytes), sent + bytes.length)
      )
  )
