/** The two things about a terminal that Node does not offer: binary-safe mode, and its size at this moment. */
import type { Failure } from "@effect-uv/core/driver/failure"
import type { WindowSize } from "@effect-uv/core/driver/tty"
import { C, Struct } from "./abi.ts"
import { failureOf } from "./errno.ts"
import { bindings, type Pointer } from "./load.ts"

const libc = bindings((library) => ({
  tcgetattr: library.func<(fd: number, termios: Pointer) => number>("int tcgetattr(int, void *)"),
  tcsetattr: library.func<(fd: number, when: number, termios: Pointer) => number>("int tcsetattr(int, int, void *)"),
  cfmakeraw: library.func<(termios: Pointer) => void>("void cfmakeraw(void *)"),
  ioctl: library.func<(fd: number, request: number, type: "void *", argument: Pointer) => number>(
    "int ioctl(int, unsigned long, ...)"
  )
}))

/** Makes a terminal pass every byte as it is, in both directions. */
export const makeBinarySafe = (fd: number): Failure | undefined => {
  const termios = Buffer.alloc(Struct.termios.size)
  const failure = failureOf(libc().tcgetattr(fd, termios))
  if (failure !== undefined) return failure
  libc().cfmakeraw(termios)
  return failureOf(libc().tcsetattr(fd, C.TCSADRAIN, termios))
}

export const windowSize = (fd: number): WindowSize | Failure => {
  const { size, ws_col, ws_row } = Struct.winsize
  const winsize = Buffer.alloc(size)
  const failure = failureOf(libc().ioctl(fd, C.TIOCGWINSZ, "void *", winsize))
  return failure ?? { columns: winsize.readUInt16LE(ws_col), rows: winsize.readUInt16LE(ws_row) }
}
