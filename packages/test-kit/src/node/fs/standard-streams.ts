/** Descriptors 0, 1 and 2, where the process has no file of its own under them. */
import { type Callback, Failure } from "@effect-uv/core/driver/failure"
import type { FileDriver, Stat } from "@effect-uv/core/driver/fs"
import { superuser } from "../../world/disk/environment.ts"
import { diskOf } from "../../world/disk/host-disk.ts"
import type { NodeProcess } from "../process.ts"

/** The names under which a program can open them. */
export const STANDARD_PATHS: ReadonlyMap<string, number> = new Map(
  ["stdin", "stdout", "stderr"].flatMap((name, fd) =>
    [`/dev/${name}`, `/dev/fd/${fd}`, `/proc/self/fd/${fd}`].map((path) => [path, fd] as const)
  )
)

const invalid = (...args: Array<unknown>): void => (args.at(-1) as Callback)(new Failure("EINVAL"))

/** The input is empty, and the outputs are the real process's, as `process.stdout` is. All look like a device. */
export const standardStream = (node: NodeProcess, fd: number): FileDriver => ({
  fd,
  read: (_buffers, _position, done) => done(fd === 0 ? 0 : new Failure("EBADF")),
  write: (buffers, _position, done) => {
    if (fd === 0) return done(new Failure("EBADF"))
    const bytes = Buffer.concat(buffers)
    if (!node.world.options.quiet) (fd === 1 ? process.stdout : process.stderr).write(bytes)
    done(bytes.length)
  },
  stat: (done) => done(diskOf(node.host).stat(superuser, "/dev/null") as Stat),
  sync: invalid,
  truncate: invalid,
  chmod: invalid,
  chown: invalid,
  utime: invalid,
  close: (done) => done(undefined)
})
