import { Failure } from "@effect-uv/core/driver/failure"
import { FileDescription } from "../world/disk/host-disk.ts"
import { PipeEnd } from "../world/pipe/end.ts"
import type { Process } from "../world/process.ts"

/** The failure for a descriptor that is not the kind of socket that was `expected`. */
export const wrongKind = (process: Process, fd: number, expected: string): Failure => {
  const description = process.fds.get(fd)
  if (description === undefined) return new Failure("EBADF")
  const isOther = description instanceof FileDescription || (description instanceof PipeEnd && !description.isSocket)
  return isOther ? new Failure("ENOTSOCK") : new Failure("EINVAL", `fd ${fd} is not a ${expected}`)
}
