/** What Node's `FileHandle` and `Dir` hold in place of their C++ objects. */
import type { DirectoryDriver, DirectoryEntry } from "@effect-uv/core/driver/fs"
import { current } from "../context.ts"
import { check, errnoOf, systemError } from "./errors.ts"
import type { Files } from "./files.ts"
import { bindingOf } from "./internals.ts"
import { perform, type Request, runCallback, runPromise, runSync, step, type Steps } from "./request.ts"
import { encodeName, type Encoding, ENTRY_TYPES } from "./values.ts"

const STREAM_CHUNK = 64 * 1024

/** Whether code that outlives a process is closing what the process left open, which its end has closed already. */
const isLeftOver = ({ node }: Files): boolean => node.isStopped && current() !== node

export class FileHandle {
  fd: number
  /** Node 20's `readableWebStream` sets it, and calls `readStart` and `readStop`. */
  onread: ((chunk?: ArrayBuffer) => void) | undefined = undefined
  readonly #files: Files
  #isReading = false
  #isReadPending = false

  constructor(files: Files, fd: number) {
    this.#files = files
    this.fd = fd
  }

  getAsyncId(): number {
    return 0
  }

  close(): Promise<void> {
    if (this.fd < 0) return Promise.reject(systemError("EBADF", "close"))
    const steps = this.#files.close(this.releaseFD())
    return isLeftOver(this.#files) ? Promise.resolve() : runPromise(this.#files.node, steps)
  }

  closeSync(): void {
    const steps = this.#files.close(this.releaseFD())
    if (!isLeftOver(this.#files)) runSync(this.#files.node, steps)
  }

  releaseFD(): number {
    const { fd } = this
    this.fd = -1
    this.#isReading = false
    return fd
  }

  readStart(): number {
    this.#isReading = true
    if (this.#isReadPending || this.fd < 0) return 0
    this.#isReadPending = true
    const chunk = new Uint8Array(STREAM_CHUNK)
    const oncomplete = (error: NodeJS.ErrnoException | null, count: number): void => {
      this.#isReadPending = false
      const status = error?.errno ?? (count || errnoOf("EOF"))
      const { kReadBytesOrError, streamBaseState } = bindingOf("stream_wrap")!
      Reflect.set(streamBaseState!, Number(kReadBytesOrError), status)
      this.onread?.(status > 0 ? chunk.buffer.slice(0, count) : undefined)
      if (status > 0 && this.#isReading) this.readStart()
    }
    runCallback(this.#files.node, this.#files.read(this.fd, [chunk]), { oncomplete })
    return 0
  }

  readStop(): number {
    this.#isReading = false
    return 0
  }
}

export class DirHandle {
  readonly #files: Files
  readonly #directory: DirectoryDriver
  #unread: Array<DirectoryEntry> = []

  constructor(files: Files, directory: DirectoryDriver) {
    this.#files = files
    this.#directory = directory
  }

  read(encoding: Encoding, count: number, request?: Request, report?: object): unknown {
    return perform(this.#files.node, this.#next(encoding, count), request, report)
  }

  close(request?: Request, report?: object): unknown {
    if (isLeftOver(this.#files)) return request && process.nextTick(() => request.oncomplete(null))
    return perform(this.#files.node, this.#close(), request, report)
  }

  /** Names and types by turns, or null at the end. */
  *#next(encoding: Encoding, count: number): Steps<Array<unknown> | null> {
    if (this.#unread.length === 0) {
      this.#unread = [
        ...check(yield* step<ReadonlyArray<DirectoryEntry>>((done) => this.#directory.read(done)), "readdir")
      ]
    }
    const entries = this.#unread.splice(0, count)
    return entries.length === 0
      ? null
      : entries.flatMap(({ name, type }) => [encodeName(name, encoding), ENTRY_TYPES[type]])
  }

  *#close(): Steps<undefined> {
    return check(yield* step<undefined>((done) => this.#directory.close(done)), "closedir")
  }
}
