import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Sink from "#effect/Sink"
import * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import type { Data } from "../../ByteStream.ts"
import { type Callback, Failure, isFailure } from "../../driver/failure.ts"
import type { FileDriver, FsDriver, Stat } from "../../driver/fs.ts"
import type * as Fs from "../../Fs.ts"
import type { FilenoError } from "../../Handle.ts"
import { acquire } from "../acquire.ts"
import { BadArgument, integer } from "../arguments.ts"
import { Call } from "../call.ts"
import { badData, isData, toBytes } from "../data.ts"
import type { Origin } from "../handle.ts"
import * as check from "./arguments.ts"
import { OpenPath } from "./base.ts"
import * as calls from "./calls.ts"
import { onDemand, range, readingAhead } from "./chunks.ts"
import { Cursor } from "./cursor.ts"
import { Fs as Tag, opening, type Start } from "./service.ts"
import { batch, filled, MAX_BYTES, scatter, writeAll } from "./transfer.ts"

const READ_SIZE = 64 * 1024

const fileno = new Call("fileno", ["EBADF"])

const pieces = (data: Data): ReadonlyArray<Uint8Array> => {
  if (!isData(data)) throw badData(data)
  return Array.isArray(data) ? data.map(toBytes) : [toBytes(data)]
}

const targets = (value: Uint8Array | ReadonlyArray<Uint8Array>): Array<Uint8Array> => {
  const buffers: ReadonlyArray<Uint8Array> = Array.isArray(value) ? value : [value]
  if (isData(buffers) && buffers.every((buffer) => typeof buffer !== "string")) return batch(buffers)
  throw new BadArgument("buffers", "a Uint8Array or an array of them", value)
}

export class FileHandle extends OpenPath implements Fs.File {
  readonly fs: FsDriver
  private readonly file: FileDriver
  private readonly cursor: Cursor<Uint8Array, (typeof calls.read.codes)[number]>

  constructor(origin: Origin, path: string, fs: FsDriver, file: FileDriver) {
    super("file", origin, path, file)
    this.fs = fs
    this.file = file
    this.cursor = new Cursor<Uint8Array, (typeof calls.read.codes)[number]>(
      this,
      this.turns,
      calls.read,
      new Uint8Array(0)
    )
  }

  get fileno(): Effect.Effect<number, FilenoError> {
    return this.attempt(fileno, () => this.file.fd)
  }

  override ownedFd(): number | undefined {
    return this.closing ? undefined : this.file.fd
  }

  read(length: number = READ_SIZE, position?: number): Effect.Effect<Uint8Array, Fs.ReadError> {
    const checked = (): number => Math.min(integer("length", length, 1, Number.MAX_SAFE_INTEGER), MAX_BYTES)
    if (position !== undefined) {
      return this.perform(calls.read, () => this.fetch(checked(), check.position(position)), { isShared: true })
    }
    return Effect.flatMap(calls.read.check(checked), (size) =>
      this.readOn(size, (held) => (held.length <= size ? [held] : [held.slice(0, size), held.slice(size)]))
    )
  }

  readInto(buffers: Uint8Array | ReadonlyArray<Uint8Array>, position?: number): Effect.Effect<number, Fs.ReadError> {
    const checked = calls.read.check(() => ({ into: targets(buffers), at: check.position(position) }))
    return Effect.flatMap(checked, ({ at, into }) => {
      if (into.length === 0) return this.attempt(calls.read, () => 0)
      if (at !== undefined) return this.fill(into, at)
      const size = into.reduce((sum, buffer) => sum + buffer.length, 0)
      return this.readOn(size, (held) => {
        const count = scatter(held, into)
        return [count, held.slice(count)]
      })
    })
  }

  /** Reads straight into the buffers. Without a position, an interruption loses what was read. */
  fill(into: ReadonlyArray<Uint8Array>, position: number | undefined): Effect.Effect<number, Fs.ReadError> {
    const isShared = position !== undefined
    return this.perform(calls.read, () => (done) => this.file.read(into, position, done), { borrows: true, isShared })
  }

  get stream(): Stream.Stream<Uint8Array, Fs.ReadError> {
    return this.streamWith({})
  }

  streamWith(options: Fs.StreamOptions): Stream.Stream<Uint8Array, Fs.ReadError> {
    return Stream.unwrap(calls.read.check(() => onDemand(this, range(options))))
  }

  /** `streamWith`, for the file's only holder. */
  streamAlone(options: Fs.StreamOptions): Effect.Effect<Stream.Stream<Uint8Array, Fs.ReadError>, Fs.ReadError> {
    const readAt = (size: number, position: number, done: Callback<Uint8Array>): void => {
      if (this.closing) return done(new Failure("EBADF"))
      this.turns.take(`read ${this.path}`, true, this.fetch(Math.min(size, MAX_BYTES), position), done)
    }
    return Effect.zipWith(
      calls.read.check(() => range(options)),
      this.stat,
      (checked, { size, type }) =>
        type === "file" && size > checked.chunkSize ? readingAhead(this.path, readAt, checked) : onDemand(this, checked)
    )
  }

  write(data: Data, position?: number): Effect.Effect<void, Fs.WriteError> {
    const prepare = () => {
      const [buffers, at] = [pieces(data), check.position(position)]
      return (done: Callback) => writeAll(this.file, buffers, at, done)
    }
    return this.perform(calls.write, prepare, { borrows: true })
  }

  get sink(): Sink.Sink<void, Data, never, Fs.WriteError> {
    return Streams.forEachBatch((batch: ReadonlyArray<Data>) => this.write(batch.flat()))
  }

  get stat(): Effect.Effect<Stat, Fs.FileStatError> {
    return this.perform(calls.fstat, () => (done) => this.file.stat(done), { isShared: true })
  }

  get sync(): Effect.Effect<void, Fs.FileChangeError> {
    return this.perform(calls.fsync, () => (done: Callback) => this.file.sync(false, done))
  }

  get datasync(): Effect.Effect<void, Fs.FileChangeError> {
    return this.perform(calls.fdatasync, () => (done: Callback) => this.file.sync(true, done))
  }

  truncate(size: number = 0): Effect.Effect<void, Fs.TruncateError> {
    return this.perform(calls.ftruncate, () => this.file.truncate.bind(this.file, check.offset("size", size)))
  }

  chmod(mode: Fs.Mode): Effect.Effect<void, Fs.FileChangeError> {
    return this.perform(calls.fchmod, () => this.file.chmod.bind(this.file, check.mode(mode)))
  }

  chown(uid: number, gid: number): Effect.Effect<void, Fs.FileChangeError> {
    return this.perform(calls.fchown, () => this.file.chown.bind(this.file, check.id("uid", uid), check.id("gid", gid)))
  }

  utime(atime: Fs.Time, mtime: Fs.Time): Effect.Effect<void, Fs.FileChangeError> {
    return this.perform(calls.futime, () =>
      this.file.utime.bind(this.file, check.time("atime", atime), check.time("mtime", mtime))
    )
  }

  private fetch(size: number, position: number | undefined): Start<Uint8Array> {
    return (done) => {
      const buffer = this.fs.allocate(size)
      this.file.read([buffer], position, (count) => done(isFailure(count) ? count : filled(buffer, count)))
    }
  }

  private readOn<A>(
    size: number,
    take: (held: Uint8Array) => readonly [A, Uint8Array?]
  ): Effect.Effect<A, Fs.ReadError> {
    return this.cursor.next(this.fetch(size, undefined), take)
  }
}

const openBy = (
  call: typeof calls.open,
  path: string,
  prepare: (driver: FsDriver) => Start<FileDriver>
): Effect.Effect<FileHandle, Fs.OpenError, Tag | Scope.Scope> =>
  acquire(Tag, "Fs.open", ({ driver }, { origin, restore }) =>
    call
      .check(() => {
        check.path("path", path, driver)
        return prepare(driver)
      })
      .pipe(
        Effect.flatMap((start) => opening(call, path, origin.loop, restore, start)),
        Effect.map((file) => new FileHandle(origin, path, driver, file))
      )
  )

export const open = (
  path: string,
  flags: Fs.Flags,
  mode: Fs.Mode = 0o666,
  call: typeof calls.open = calls.open
): Effect.Effect<FileHandle, Fs.OpenError, Tag | Scope.Scope> =>
  openBy(call, path, (fs) => fs.open.bind(fs, path, check.flags(flags, fs.openFlags), check.mode(mode)))

/** Opens a file that is only read and then closed. Where the driver can, no thread waits for the writer of a FIFO. */
export const openToRead = (path: string): Effect.Effect<FileHandle, Fs.OpenError, Tag | Scope.Scope> =>
  openBy(
    calls.open,
    path,
    (fs) => fs.openToRead?.bind(fs, path) ?? fs.open.bind(fs, path, fs.openFlags.O_RDONLY, 0o666)
  )
