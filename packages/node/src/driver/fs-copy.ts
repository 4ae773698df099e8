/**
 * The port's `copyFile`, by reads and writes. libuv's copies as many bytes as `stat` gave: too few if there are more, and
 * if there are fewer it spins for ever on a thread that nothing can stop.
 */
import { type Callback, Failure, isFailure } from "@effect-uv/core/driver/failure"
import { type FileDriver, type FsDriver, MAX_DEVICE_COPY, type Stat } from "@effect-uv/core/driver/fs"
import { toFailure } from "../internal/failure.ts"

const SMALLEST_STEP = 64 * 1024
const LARGEST_STEP = 1024 * 1024
/** SMB, SMB2 and CIFS, which refuse `chmod` with `EPERM`. */
const WITHOUT_MODES = [0x517b, 0xfe534d42, 0xff534d42]

const answer = <A = undefined>(start: (done: Callback<A>) => void): Promise<A | Failure> => new Promise(start)

/** Rejects with the `Failure`. */
const call = <A = undefined>(start: (done: Callback<A>) => void): Promise<A> =>
  new Promise((resolve, reject) => start((result) => (isFailure(result) ? reject(result) : resolve(result))))

/** An inode number past 2⁵³ is rounded, so there the birth time has to agree too. */
const isSameFile = (a: Stat, b: Stat): boolean =>
  a.dev === b.dev && a.ino === b.ino && (Number.isSafeInteger(a.ino) || a.birthtimeMs === b.birthtimeMs)

export class Copy {
  private readonly fs: FsDriver
  private readonly to: string
  private source: FileDriver | undefined = undefined
  private target: FileDriver | undefined = undefined
  /** Whether the target was created or emptied. Until then a failure leaves it as it was. */
  private isTargetChanged = false
  private isStopped = false

  constructor(fs: FsDriver, to: string) {
    this.fs = fs
    this.to = to
  }

  /** From now on it neither waits for a writer nor goes past the size that the source had. */
  readonly stop = (): void => {
    this.isStopped = true
    this.source?.cancelWaits?.()
  }

  async run(open: (done: Callback<FileDriver>) => void, exclusive: boolean): Promise<Failure | undefined> {
    const copied = await this.copy(open, exclusive).catch((thrown) => (isFailure(thrown) ? thrown : toFailure(thrown)))
    const [closed] = await Promise.all([this.target, this.source].map((file) => file && answer(file.close.bind(file))))
    const failure = copied ?? closed
    if (failure !== undefined && this.isTargetChanged) await answer((done) => this.fs.unlink(this.to, done))
    return failure
  }

  private async copy(open: (done: Callback<FileDriver>) => void, exclusive: boolean): Promise<Failure | undefined> {
    const source = (this.source = await call(open))
    if (this.isStopped) this.stop()
    const stat = await call<Stat>((done) => source.stat(done))
    const target = (this.target = await this.openTarget(stat.mode & 0o7777, exclusive))
    const old = this.isTargetChanged ? undefined : await call<Stat>((done) => target.stat(done))
    if (old !== undefined && isSameFile(old, stat)) return undefined

    const buffer = this.fs.allocate(Math.min(Math.max(stat.size, SMALLEST_STEP), LARGEST_STEP))
    const read = (): Promise<number> => call<number>((done) => source.read([buffer], undefined, done))
    let count = await read()
    await this.setMode(target, stat.mode & 0o7777)
    if (old !== undefined) {
      const failure = await answer((done) => target.truncate(0, done))
      // CephFS refuses to truncate a read-only file, even an empty one.
      if (failure !== undefined && !(failure.code === "EACCES" && old.size === 0)) return failure
      this.isTargetChanged = true
    }
    for (let total = count; count > 0; total += count = await read()) {
      if (this.isStopped && total > stat.size) return new Failure("ECANCELED")
      if (stat.type === "characterDevice" && total > MAX_DEVICE_COPY) {
        return new Failure("EFBIG", `the device gave more than ${MAX_DEVICE_COPY} bytes`)
      }
      for (let at = 0; at < count;) {
        const rest = buffer.subarray(at, count)
        const written = await call<number>((done) => target.write([rest], undefined, done))
        if (written === 0) return new Failure("EIO", "the file took nothing")
        at += written
      }
    }
    return undefined
  }

  private async openTarget(mode: number, exclusive: boolean): Promise<FileDriver> {
    const { O_CREAT, O_EXCL, O_WRONLY } = this.fs.openFlags
    const open = (flags: number): Promise<FileDriver> => call((done) => this.fs.open(this.to, flags, mode, done))
    try {
      const created = await open(O_WRONLY | O_CREAT | O_EXCL)
      this.isTargetChanged = true
      return created
    } catch (failure) {
      if (exclusive || (failure as Failure).code !== "EEXIST") throw failure
      return open(O_WRONLY | O_CREAT)
    }
  }

  private async setMode(target: FileDriver, mode: number): Promise<void> {
    try {
      await call((done) => target.chmod(mode, done))
    } catch (failure) {
      const system = await answer<{ readonly type: number }>((done) => this.fs.statfs(this.to, done))
      if ((failure as Failure).code !== "EPERM" || isFailure(system) || !WITHOUT_MODES.includes(system.type))
        throw failure
    }
  }
}
