/** `readFile`, `writeFile` and `openAsBlob`, where Node goes round the binding's functions. */
import type { Stat } from "@effect-uv/core/driver/fs"
import { builtin } from "../builtin.ts"
import { current } from "../context.ts"
import type { NodeProcess } from "../process.ts"
import { type Callable, wrap } from "../wrap.ts"
import { codedError } from "./errors.ts"
import type { Files } from "./files.ts"
import type { Binding } from "./internals.ts"
import type { Steps } from "./request.ts"

const CHUNK = 512 * 1024
/** Node's own limit on a file that is read whole. */
const MAX_BYTES = 2 ** 31 - 1

const tooLarge = (size: number): Error =>
  codedError("ERR_FS_FILE_TOO_LARGE", `File size (${size}) is greater than 2 GiB`, RangeError)

export function* readText(files: Files, fd: number): Steps<string> {
  const { size } = yield* files.on<Stat>(fd, "read", (file, done) => file.stat(done))
  if (size > MAX_BYTES) throw tooLarge(size)
  const chunks: Array<Uint8Array> = []
  for (let total = 0; total <= MAX_BYTES;) {
    const chunk = Buffer.allocUnsafe(total < size ? size - total : total === size ? 8192 : CHUNK)
    const count = yield* files.read(fd, [chunk])
    if (count === 0) return Buffer.concat(chunks).toString()
    chunks.push(chunk.subarray(0, count))
    total += count
  }
  throw tooLarge(MAX_BYTES + 1)
}

/** The state of one `fs.readFile`, as Node keeps it. */
interface ReadFileContext {
  readonly fd: number
  readonly isUserFd: boolean
  /** 0 if it is not known. */
  readonly size: number
  readonly buffer: Buffer | null
  /** Whether `buffer` is the caller's. */
  readonly userBuffer?: boolean
  readonly encoding: BufferEncoding | undefined
  readonly signal: AbortSignal | undefined
  callback(error: unknown, data?: Buffer | string): void
  read(): void
  close(error?: unknown): void
}

const aborted = (cause: unknown): Error =>
  Object.assign(new Error("The operation was aborted", { cause }), { code: "ABORT_ERR", name: "AbortError" })

/** Node's own `read` and `close` of a context use functions that they may have copied from the real binding. */
export const adoptReadFile = (it: object | undefined): void => {
  if (it === undefined || !("isUserFd" in it) || Object.hasOwn(it, "read")) return
  const context = it as ReadFileContext
  const fs = builtin<typeof import("node:fs")>("fs")
  const chunks: Array<Buffer> = []
  let total = 0

  const result = (): Buffer | string => {
    let whole: Buffer = Buffer.concat(chunks)
    if (context.userBuffer) whole = context.buffer!.subarray(0, whole.copy(context.buffer!))
    return context.encoding ? whole.toString(context.encoding) : whole
  }
  const finish = (error: unknown): void => {
    if (error) return context.callback(error)
    let data: Buffer | string
    try {
      data = result()
    } catch (thrown) {
      return context.callback(thrown)
    }
    context.callback(null, data)
  }
  context.close = (error) =>
    context.isUserFd ? process.nextTick(finish, error) : fs.close(context.fd, (failure) => finish(error ?? failure))
  context.read = () => {
    if (context.signal?.aborted) return context.close(aborted(context.signal.reason))
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK, context.size - total > 0 ? context.size - total : 64 * 1024))
    fs.read(context.fd, chunk, 0, chunk.length, -1, (error, count) => {
      if (error) return context.close(error)
      chunks.push(chunk.subarray(0, count))
      total += count
      if (total > MAX_BYTES) context.close(tooLarge(total))
      else if (context.userBuffer && total > context.buffer!.length) {
        context.close(codedError("ERR_INVALID_ARG_VALUE", "The buffer is too small for the file", TypeError))
      } else if (count === 0 || total === context.size) context.close()
      else context.read()
    })
  }
}

interface Options {
  readonly flag?: string
  readonly mode?: number
  readonly encoding?: BufferEncoding
}

interface Job {
  readonly context?: object
  ondone: Callable
}

/**
 * Node 26 reads or writes a whole file in one job, whose arguments go to a C++ constructor. Just before that it offers
 * the call to `vfsState.handlers`. The handlers here decline each call, and keep the arguments for the job's `run`.
 */
export const wrapJobs = (binding: Binding, vfsState: object | undefined): void => {
  const fs = builtin<typeof import("node:fs")>("fs")
  const { fstat, open, writeFile } = fs
  let offered: { readonly options: Options | undefined; readonly data?: string | Uint8Array } | undefined

  if (vfsState !== undefined) {
    const keepers: Record<PropertyKey, Callable> = {
      readFile: (_path, options) => void (offered = { options }),
      writeFile: (_path, data, options) => void (offered = { data, options })
    }
    const handlers = new Proxy(keepers, { get: (_, name) => keepers[name] ?? ((): void => {}) })
    let real: unknown = Reflect.get(vfsState, "handlers")
    Object.defineProperty(vfsState, "handlers", {
      get: () => real ?? (current() === undefined ? null : handlers),
      set: (value) => void (real = value)
    })
  }

  const take = (node: NodeProcess, name: string): NonNullable<typeof offered> => {
    const taken = offered
    offered = undefined
    if (taken === undefined) throw node.refuse(`fs.${name} with node:vfs, or without node:inspector,`)
    return taken
  }
  if (binding.ReadFileJob !== undefined) {
    wrap(binding.ReadFileJob.prototype, "run", (node, [path], _real, job: Job) => {
      adoptReadFile(job.context)
      open(path, take(node, "readFile").options?.flag ?? "r", (error, fd) => {
        if (error) return job.ondone(error)
        // Given a descriptor, Node reads the file as it does a large one.
        fstat(fd, (failure, stats) =>
          failure
            ? fs.close(fd, () => job.ondone(failure))
            : job.ondone(null, undefined, fd, stats.isFile() ? stats.size : 0)
        )
      })
    })
  }
  if (binding.WriteFileJob !== undefined) {
    wrap(binding.WriteFileJob.prototype, "run", (node, [path], _real, job: Job) => {
      const { data, options } = take(node, "writeFile")
      open(path, options?.flag || "w", options?.mode, (error, fd) => {
        if (error) return job.ondone(error)
        writeFile(fd, data!, options?.encoding ?? "utf8", (failure) =>
          fs.close(fd, (last) => job.ondone(failure ?? last))
        )
      })
    })
  }
}

/** The blob has the bytes that the file had when it was opened. */
export const wrapOpenAsBlob = (): void => {
  const fs = builtin<typeof import("node:fs")>("fs")
  wrap(fs, "openAsBlob", (_node, [path, options]) => {
    try {
      return Promise.resolve(new Blob([fs.readFileSync(path)], { type: options?.type ?? "" }))
    } catch (error) {
      if ((error as NodeJS.ErrnoException).syscall === undefined) throw error
      throw codedError("ERR_INVALID_ARG_VALUE", "Unable to open file as blob", TypeError)
    }
  })
}
