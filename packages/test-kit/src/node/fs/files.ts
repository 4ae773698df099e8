/** What one process's paths and descriptors refer to, and the system calls that more than one binding makes. */
import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { DirectoryDriver, DirectoryEntry, FileDriver, FsDriver, Stat } from "@effect-uv/core/driver/fs"
import { makeFs } from "../../driver/fs.ts"
import { SimFile } from "../../driver/fs-file.ts"
import type { Description } from "../../world/descriptors.ts"
import { diskOf, FileDescription } from "../../world/disk/host-disk.ts"
import { builtin } from "../builtin.ts"
import { type NodeProcess, perProcess } from "../process.ts"
import { check } from "./errors.ts"
import { isMounted } from "./mounts.ts"
import { makeRealDisk } from "./real-disk.ts"
import { step, type Steps } from "./request.ts"
import { STANDARD_PATHS, standardStream } from "./standard-streams.ts"
import { bytesOfPath } from "./values.ts"

/**
 * Node code gets descriptor n as this plus n, and the process's table has both. A stream that outlives its run then
 * gets `EBADF` from the real system, where it would otherwise write to or close a descriptor of the test runner.
 */
const SIMULATED_BASE = 1_000_000
/** Real files take no place in the table, since a package may open its own only in the first run. */
const REAL_BASE = 2_000_000_000

const BAD_DESCRIPTOR = new Failure("EBADF")

let realDisk: FsDriver | undefined
let posix: typeof import("node:path/posix") | undefined

/** `path`, absolute and without `.` and `..`. */
export const resolve = (cwd: string, path: string): string =>
  (posix ??= builtin<typeof import("node:path/posix")>("path/posix")).resolve(cwd, path)

export const join = (folder: string, name: string): string => (folder.endsWith("/") ? folder : `${folder}/`) + name

export class Files {
  readonly node: NodeProcess
  private readonly disk: FsDriver
  private readonly real = (realDisk ??= makeRealDisk())
  private readonly drivers = new WeakMap<Description, FileDriver>()
  /** The open files that are not on the simulated disk. */
  private readonly others = new Map<number, FileDriver>()

  constructor(node: NodeProcess) {
    this.node = node
    this.disk = makeFs(node.process)
    node.onStop(() => {
      for (const file of this.others.values()) file.close(() => {})
      this.others.clear()
    })
  }

  /** The path on the real disk that `path` stands for, if it is mounted. */
  realPathOf(path: string): string | undefined {
    if (path === "") return undefined
    const whole = resolve(this.node.process.cwd, path)
    return !isMounted(this.node.world, whole) ? undefined : path.endsWith("/") ? `${whole}/` : whole
  }

  /** A call to the disk that has `path`. */
  at<A>(path: string, call: (disk: FsDriver, path: string, done: Callback<A>) => void): Steps<Result<A>> {
    return step((done) => {
      const real = this.realPathOf(path)
      call(real === undefined ? this.disk : this.real, real ?? path, done)
    })
  }

  /** A call that cannot cross from one disk to the other. */
  *between(from: string, to: string, call: (disk: FsDriver, done: Callback) => void): Steps<Result<undefined>> {
    const [isFromReal, isToReal] = [from, to].map((path) => this.realPathOf(path) !== undefined)
    if (isFromReal !== isToReal) return new Failure("EXDEV")
    return yield* step<undefined>((done) => call(isFromReal ? this.real : this.disk, done))
  }

  /** A call to an open file, which has to succeed. */
  *on<A>(fd: number, syscall: string, call: (file: FileDriver, done: Callback<A>) => void): Steps<A> {
    const file = check(this.fileOf(fd, syscall), syscall)
    return check(yield* step<A>((done) => call(file, done)), syscall)
  }

  stat(path: string, follow: boolean): Steps<Result<Stat>> {
    return this.at(path, (disk, at, done) => disk.stat(at, follow, done))
  }

  /** What `stat` would give, with no system call: no time, no event and no fault. Call it outside the process. */
  peek(path: string, follow: boolean): Result<Stat> {
    const real = this.realPathOf(path)
    if (real === undefined) return diskOf(this.node.host).stat(this.node.process, path, follow)
    let stat!: Result<Stat>
    this.real.stat(real, follow, (result) => (stat = result))
    return stat
  }

  /** A whole directory, in the order of its names' bytes, as libuv's `scandir` gives it. */
  *list(path: string): Steps<Result<Array<DirectoryEntry>>> {
    const directory = yield* this.openDirectory(path)
    if (isFailure(directory)) return directory
    const entries: Array<readonly [Buffer, DirectoryEntry]> = []
    let batch: Result<ReadonlyArray<DirectoryEntry>>
    while (!isFailure((batch = yield* step<ReadonlyArray<DirectoryEntry>>((done) => directory.read(done))))) {
      if (batch.length === 0) break
      for (const entry of batch) entries.push([bytesOfPath(entry.name), entry])
    }
    yield* step((done) => directory.close(done))
    return isFailure(batch) ? batch : entries.sort(([a], [b]) => a.compare(b)).map(([, entry]) => entry)
  }

  openDirectory(path: string): Steps<Result<DirectoryDriver>> {
    return this.at(path, (disk, at, done) => disk.openDirectory(at, done))
  }

  /** `flags` are the simulated Linux's. */
  *open(path: string, flags: number, mode: number): Steps<Result<number>> {
    const standard = STANDARD_PATHS.get(path)
    if (standard !== undefined) return this.keep(standardStream(this.node, standard))
    const file = yield* this.at<FileDriver>(path, (disk, at, done) => disk.open(at, flags, mode, done))
    if (isFailure(file)) return file
    if (!(file instanceof SimFile)) return this.keep(file)
    const { fds } = this.node.process
    const description = fds.get(file.fd)!
    this.drivers.set(description, file)
    fds.set(SIMULATED_BASE + file.fd, description)
    return SIMULATED_BASE + file.fd
  }

  *close(fd: number): Steps<undefined> {
    const file = check(this.fileOf(fd, "close"), "close")
    if (!this.others.delete(fd) && fd >= SIMULATED_BASE) this.node.process.fds.close(fd)
    return check(yield* step<undefined>((done) => file.close(done)), "close")
  }

  /** Opens a file for `use`, and closes it whatever happens. */
  *using<A>(path: string, flags: number, mode: number, use: (fd: number) => Steps<A>): Steps<A> {
    const fd = check(yield* this.open(path, flags, mode), "open", path)
    try {
      return yield* use(fd)
    } finally {
      yield* this.close(fd)
    }
  }

  read(fd: number, buffers: ReadonlyArray<Uint8Array>, position?: number): Steps<number> {
    return this.on(fd, "read", (file, done) => file.read(buffers, position, done))
  }

  write(fd: number, buffers: ReadonlyArray<Uint8Array>, position?: number): Steps<number> {
    return this.on(fd, "write", (file, done) => file.write(buffers, position, done))
  }

  *writeAll(fd: number, bytes: Uint8Array): Steps<undefined> {
    for (let at = 0; at < bytes.length;) at += yield* this.write(fd, [bytes.subarray(at)])
  }

  private keep(file: FileDriver): number {
    let fd = REAL_BASE
    while (this.others.has(fd)) fd++
    this.others.set(fd, file)
    return fd
  }

  private fileOf(fd: number, syscall: string): Result<FileDriver> {
    const { node } = this
    if (fd >= REAL_BASE) return this.others.get(fd) ?? BAD_DESCRIPTOR
    const description = node.process.fds.get(fd)
    if (description instanceof FileDescription) {
      const opened = fd >= SIMULATED_BASE ? this.drivers.get(description) : undefined
      if (opened !== undefined) return opened
      // One that `Fs` opened or a parent passed down. Node code knows its own files only by their high numbers.
      if (!this.drivers.has(description) || fd <= 2) return new SimFile(node.process, fd, `fd ${fd}`, description.file)
    }
    if (fd <= 2) return standardStream(node, fd)
    if (isRealFile(fd)) {
      const advice = "It was opened outside the simulation. Open the file inside, or use it in Sim.foreign."
      throw node.refuse(`fs.${syscall} on a real file's descriptor`, advice)
    }
    if (description === undefined || description instanceof FileDescription) return BAD_DESCRIPTOR
    throw node.refuse(`fs.${syscall} on a socket, a pipe or a terminal`)
  }
}

const isRealFile = (fd: number): boolean => {
  try {
    const stats = builtin<typeof import("node:fs")>("fs").fstatSync(fd)
    return stats.isFile() || stats.isDirectory()
  } catch {
    return false
  }
}

export const filesOf = perProcess((node) => new Files(node))
