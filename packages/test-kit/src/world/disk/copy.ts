/** The port's `copyFile`, step for step, since each step has its own errors. */
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { linuxOpenFlags as O, MAX_DEVICE_COPY, type Stat, type StatFs } from "@effect-uv/core/driver/fs"
import type { Disk } from "./disk.ts"
import { type Caller, superuser } from "./environment.ts"
import type { OpenFile } from "./open-file.ts"

const STEP = 1024 * 1024

/** How the copy of a device without an end fails. The bytes would be removed again, so none is written. */
const overflow = (disk: Disk): Failure => {
  const { bfree, bsize } = disk.statfs(superuser, "/") as StatFs
  return bfree * bsize < MAX_DEVICE_COPY
    ? new Failure("ENOSPC")
    : new Failure("EFBIG", `the device gave more than ${MAX_DEVICE_COPY} bytes`)
}

const fill = (disk: Disk, source: OpenFile, target: OpenFile, { mode, size }: Stat): Result<undefined> => {
  const failure = target.truncate(0) ?? target.chmod(mode)
  if (failure !== undefined) return failure
  if (!source.isOnDisk && source.read(new Uint8Array(1)) === 1) return overflow(disk)
  const buffer = new Uint8Array(Math.min(size, STEP))
  for (let position = 0; position < size;) {
    const count = source.read(buffer, position)
    const written = isFailure(count) ? count : target.write(buffer.subarray(0, count))
    if (isFailure(written)) return written
    position += written
  }
  return undefined
}

export interface Copy {
  readonly from: string
  readonly to: string
  readonly exclusive: boolean
  /** Asked once both files are open: the failure of the first write, if it is to fail. */
  fault(): Failure | undefined
}

export const copyFile = (disk: Disk, caller: Caller, { exclusive, fault, from, to }: Copy): Result<undefined> => {
  const source = disk.open(caller, from, O.O_RDONLY)
  if (isFailure(source)) return source
  const stat = source.stat() as Stat
  const target = disk.open(caller, to, O.O_WRONLY | O.O_CREAT | (exclusive ? O.O_EXCL : 0), stat.mode)
  if (isFailure(target)) {
    source.close()
    return target
  }
  const isSame = (target.stat() as Stat).ino === stat.ino
  const failure = isSame ? undefined : (fault() ?? fill(disk, source, target, stat))
  source.close()
  target.close()
  if (failure !== undefined) disk.unlink(caller, to)
  return failure
}
