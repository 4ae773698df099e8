import { type Callback, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { HandleKind, Mode, TerminalDriver, TtyDriver, TtyStreamDriver } from "@effect-uv/core/driver/tty"
import type { StreamDescription } from "../world/descriptors.ts"
import { FileDescription } from "../world/disk/host-disk.ts"
import { PipeEnd } from "../world/pipe/end.ts"
import { NamedSocket } from "../world/pipe/unix.ts"
import type { Process } from "../world/process.ts"
import { TcpSocket } from "../world/tcp/socket.ts"
import { TcpBound, TcpListener } from "../world/tcp/stack.ts"
import { ConsoleFile } from "../world/tty/console.ts"
import { Terminal } from "../world/tty/terminal.ts"
import { UdpSocket } from "../world/udp/socket.ts"
import { SimStream } from "./stream.ts"

const guessHandle = (process: Process, fd: number): HandleKind => {
  const it = process.fds.get(fd)
  if (it === undefined) return fd <= 2 ? "file" : "unknown"
  if (it instanceof Terminal) return "tty"
  if (it instanceof PipeEnd || it instanceof NamedSocket) return "pipe"
  if (it instanceof TcpSocket || it instanceof TcpListener || it instanceof TcpBound) return "tcp"
  if (it instanceof UdpSocket) return "udp"
  const stat = it instanceof FileDescription ? it.file.stat() : undefined
  return stat === undefined || isFailure(stat) || stat.type === "directory" ? "unknown" : "file"
}

const controlsOf = (process: Process, terminal: Terminal): TerminalDriver => {
  let found: Mode | undefined
  return {
    device: terminal,
    setMode: (mode) => {
      const before = found ?? terminal.mode
      const result = process.syscall("tcsetattr") ?? terminal.setMode(mode === "normal" ? before : mode)
      if (!isFailure(result)) found = mode === "normal" ? undefined : before
      return result
    },
    windowSize: () => (terminal.isDisconnected ? new Failure("EIO") : terminal.size),
    watchSize: (onChange) => {
      let { size } = terminal
      return terminal.watch(() => {
        if (size !== terminal.size) process.post(onChange)
        size = terminal.size
      })
    }
  }
}

/** It works on a copy of the descriptor that it borrows. */
class BorrowedStream extends SimStream implements TtyStreamDriver {
  readonly kind: HandleKind
  readonly terminal: TerminalDriver | undefined
  private readonly borrowed: number
  private readonly isStandard: boolean

  constructor(process: Process, copy: number, description: StreamDescription, borrowed: number, isStandard: boolean) {
    super(process, copy, description)
    this.kind = guessHandle(process, borrowed)
    this.terminal = description instanceof Terminal ? controlsOf(process, description) : undefined
    this.borrowed = borrowed
    this.isStandard = isStandard
  }

  override get readable(): boolean {
    return super.readable && !(this.isStandard && this.borrowed !== 0)
  }

  override get writable(): boolean {
    return super.writable && !(this.isStandard && this.borrowed === 0)
  }

  override shutdown(done: Callback): void {
    this.process.post(() => this.isClosed || done(undefined))
  }

  override fileno(): Result<number> {
    return this.borrowed
  }
}

/** `console` gets the lines that are written to a standard descriptor with nothing under it. */
export const makeTty = (process: Process, console: Record<"error" | "log", (line: string) => void>): TtyDriver => {
  const borrow = (fd: number, isStandard: boolean): Result<TtyStreamDriver> => {
    const print = (line: string): void => {
      process.world.trace.note(process.host, "log", line)
      console[fd === 2 ? "error" : "log"](line)
    }
    const description = process.fds.get(fd) ?? new ConsoleFile(print)
    if (!("shutdown" in description)) return new Failure("EINVAL", `fd ${fd} is not a stream`)
    const copy = process.fds.add(description)
    return isFailure(copy) ? copy : new BorrowedStream(process, copy, description as StreamDescription, fd, isStandard)
  }
  return {
    guessHandle: (fd) => guessHandle(process, fd),
    stdio: (fd) => borrow(fd, true),
    open: (fd) => borrow(fd, false)
  }
}
