import { fstatSync } from "node:fs"
import { isatty } from "node:tty"
import { type Callback, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { HandleKind, TtyDriver, TtyStreamDriver } from "@effect-uv/core/driver/tty"
import { attempt, toFailure } from "../internal/failure.ts"
import { rowOf } from "../internal/socket-table.ts"
import { C } from "../native/abi.ts"
import { isNativeAvailable } from "../native/load.ts"
import { socketKind } from "../native/socket.ts"
import { SocketStream } from "./stream.ts"
import { StandardInput, StandardOutput } from "./tty-stdio.ts"
import { accessOf, onTerminal, Terminal } from "./tty-terminal.ts"

const guessNatively = (fd: number): HandleKind => {
  const kind = socketKind(fd)
  if (isFailure(kind)) return "unknown"
  if (kind.domain === C.AF_UNIX) return kind.type === C.SOCK_STREAM ? "pipe" : "unknown"
  if (kind.domain !== C.AF_INET && kind.domain !== C.AF_INET6) return "unknown"
  return kind.type === C.SOCK_STREAM ? "tcp" : kind.type === C.SOCK_DGRAM ? "udp" : "unknown"
}

/** Where /proc is silent, a socket is taken for the commonest kind: a parent's pipe. */
const guessFromTables = (inode: number): HandleKind => {
  const unix = rowOf("unix", inode)
  if (unix !== undefined) return Number(unix[4]) === C.SOCK_STREAM ? "pipe" : "unknown"
  return (["udp", "tcp"] as const).find((kind) => rowOf(kind, inode) ?? rowOf(`${kind}6`, inode)) ?? "pipe"
}

const guessHandle = (fd: number): HandleKind => {
  if (isatty(fd)) return "tty"
  const stats = attempt(() => fstatSync(fd))
  if (isFailure(stats)) return "unknown"
  if (stats.isFile() || stats.isCharacterDevice()) return "file"
  if (!stats.isSocket()) return stats.isFIFO() ? "pipe" : "unknown"
  return isNativeAvailable() ? guessNatively(fd) : guessFromTables(stats.ino)
}

/** A terminal, through a descriptor of its own. */
class TerminalStream extends SocketStream implements TtyStreamDriver {
  readonly kind = "tty"
  readonly terminal: Terminal
  private readonly fd: number

  /** Throws a `Failure`. */
  constructor(fd: number) {
    super(onTerminal(fd))
    this.fd = fd
    this.terminal = new Terminal(fd)
    Object.assign(this, accessOf(fd))
    // libuv blocks on a terminal that it cannot open again, such as a master.
    this.share()
  }

  override shutdown(done: Callback): void {
    process.nextTick(() => this.socket.destroyed || done(undefined))
  }

  override fileno(): Result<number> {
    return this.fd
  }

  override setRef(on: boolean): void {
    this.terminal.setRef(on)
    super.setRef(on)
  }
}

export const tty: TtyDriver = {
  guessHandle,
  stdio: (fd) => attempt(() => new (fd === 0 ? StandardInput : StandardOutput)(fd, guessHandle(fd))),
  open: (fd) => {
    try {
      return new TerminalStream(fd)
    } catch (thrown) {
      return isFailure(thrown) ? thrown : toFailure(thrown)
    }
  }
}
