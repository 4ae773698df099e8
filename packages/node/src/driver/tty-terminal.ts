/** The controls of a terminal whose descriptor is only borrowed. */
import { closeSync, constants, fstatSync, lstatSync, openSync, readFileSync } from "node:fs"
import type * as net from "node:net"
import { clearInterval, setInterval } from "node:timers"
import * as tty from "node:tty"
import { type Cancel, Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Mode, TerminalDriver, WindowSize } from "@effect-uv/core/driver/tty"
import { attempt } from "../internal/failure.ts"
import { fdOf } from "../internal/socket-handle.ts"
import { dup } from "../native/fd.ts"
import { isNativeAvailable, requireNative } from "../native/load.ts"
import { makeBinarySafe, windowSize } from "../native/terminal.ts"
import { MASTER } from "./fd-shared.ts"
import { signal } from "./signal.ts"
import type { MakeSocket } from "./stream.ts"

/** Linux's device number of /dev/tty. */
const CONTROLLING = 0x500
/** Milliseconds between looks at the size in a worker thread, which gets no signals. */
const POLL_INTERVAL = 250

const deviceOf = (fd: number): Result<number> => attempt(() => fstatSync(fd).rdev)

/** What a descriptor is open for, which the permissions of its entry in /dev/fd show. */
export const accessOf = (fd: number): { readonly readable: boolean; readonly writable: boolean } => {
  const mode = attempt(() => lstatSync(`/dev/fd/${fd}`).mode)
  return { readable: isFailure(mode) || (mode & 0o400) !== 0, writable: isFailure(mode) || (mode & 0o200) !== 0 }
}

const copyOf = (fd: number): Result<number> => {
  if (isNativeAvailable()) return dup(fd)
  // Opening a master again would make a new pair.
  if (deviceOf(fd) === MASTER) return requireNative("The master side of a pty")!
  const { readable, writable } = accessOf(fd)
  const access = !writable ? constants.O_RDONLY : !readable ? constants.O_WRONLY : constants.O_RDWR
  return attempt(() => openSync(`/dev/fd/${fd}`, access | constants.O_NOCTTY))
}

/**
 * Makes one of Node's terminal streams on a copy of `fd`. libuv either opens the terminal again and leaves the
 * descriptor that it was given, or takes that over; and it never closes 0, 1 or 2, so those can do without a copy.
 */
const onCopy = <S extends net.Socket>(fd: number, make: (fd: number) => S): Result<S> => {
  const copy = copyOf(fd)
  if (isFailure(copy)) return fd > 2 ? copy : attempt(() => make(fd))
  const stream = attempt(() => make(copy))
  if (isFailure(stream) || (fdOf(stream) >= 0 && fdOf(stream) !== copy)) closeSync(copy)
  return stream
}

/** The way to a stream on a terminal, through a descriptor of its own. It throws a `Failure`. */
export const onTerminal =
  (fd: number): MakeSocket =>
  (options) => {
    const stream = onCopy(fd, (copy) => new tty.ReadStream(copy, options))
    if (isFailure(stream)) throw stream
    return stream
  }

export class Terminal implements TerminalDriver {
  readonly device: unknown
  private readonly fd: number
  private readonly isNative = isNativeAvailable()
  /** Holds the earlier settings while the mode is not `normal`. It never reads. */
  private control: tty.ReadStream | undefined = undefined
  private readonly watches = new Set<(on: boolean) => void>()
  private hasRef = true

  constructor(fd: number) {
    this.fd = fd
    const device = deviceOf(fd)
    const controlling = () => Number(readFileSync("/proc/self/stat", "latin1").split(") ").at(-1)!.split(" ")[4])
    this.device = device === CONTROLLING ? attempt(controlling) : device
  }

  setMode(mode: Mode): Result<void> {
    const refusal = mode === "io" && !this.isNative ? requireNative('The mode "io"') : undefined
    if (refusal !== undefined) return refusal
    const restored = this.restore()
    if (mode === "normal" || isFailure(restored)) return restored
    const control = onCopy(this.fd, (fd) => new tty.ReadStream(fd))
    if (isFailure(control)) return control.code === "EINVAL" ? new Failure("EIO", "the terminal has hung up") : control
    this.control = control
    // A failure is an error event, which is thrown since it has no listener.
    const raw = attempt(() => void control.setRawMode(true))
    const result = isFailure(raw) || mode === "raw" ? raw : makeBinarySafe(this.fd)
    if (isFailure(result)) this.restore()
    return result
  }

  /** Node measures a terminal only when it makes a stream on it. */
  windowSize(): Result<WindowSize> {
    if (this.isNative) return windowSize(this.fd)
    if (!tty.isatty(this.fd)) return new Failure("EIO")
    const stream = onCopy(this.fd, (fd) => new tty.WriteStream(fd))
    if (isFailure(stream)) return stream
    const { columns, rows } = stream.destroy()
    return columns === undefined ? new Failure("EIO") : { columns, rows }
  }

  watchSize(onChange: () => void): Cancel {
    const subscription = signal.subscribe("SIGWINCH", onChange)
    const { cancel, setRef } = isFailure(subscription) ? poll(onChange) : subscription
    setRef(this.hasRef)
    this.watches.add(setRef)
    return () => {
      this.watches.delete(setRef)
      cancel()
    }
  }

  setRef(on: boolean): void {
    this.hasRef = on
    for (const setRef of this.watches) setRef(on)
  }

  private restore(): Result<void> {
    const { control } = this
    this.control = undefined
    const result = attempt(() => void control?.setRawMode(false))
    control?.destroy()
    return result
  }
}

const poll = (onChange: () => void): { readonly cancel: Cancel; readonly setRef: (on: boolean) => void } => {
  const timer = setInterval(onChange, POLL_INTERVAL)
  return { cancel: () => clearInterval(timer), setRef: (on) => void (on ? timer.ref() : timer.unref()) }
}
