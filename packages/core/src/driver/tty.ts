/**
 * The port for terminals and the standard streams.
 *
 * @module
 */
import type { Cancel, Result } from "./failure.ts"
import type { StreamDriver } from "./stream.ts"

/** What a descriptor names. A device that is no terminal is a `file`, and a unix stream socket is a `pipe`. */
export type HandleKind = "tty" | "pipe" | "file" | "tcp" | "udp" | "unknown"

/**
 * How a terminal treats bytes.
 *
 * - `normal`: as it was found. Usually input comes line by line, edited and echoed, and Ctrl-C is a signal.
 * - `raw`: each key comes at once, with no echo and no signals. On output LF still becomes CR LF.
 * - `io`: as `raw`, and output is unchanged too, so that any bytes pass.
 */
export type Mode = "normal" | "raw" | "io"

/** In characters. A terminal that was never given a size has 0 of each. */
export interface WindowSize {
  readonly columns: number
  readonly rows: number
}

/** The controls of the terminal behind one stream. */
export interface TerminalDriver {
  /** The same for all streams on one terminal. Core keeps all but one of those in `normal`. */
  readonly device: unknown
  /** `normal` puts back what this stream found when it last left `normal`. */
  setMode(mode: Mode): Result<void>
  windowSize(): Result<WindowSize>
  /** Calls `onChange` whenever the size may have changed. Meanwhile the stream is active. */
  watchSize(onChange: () => void): Cancel
}

/** A stream that borrows its descriptor: neither `shutdown` nor `close` does anything to that. */
export interface TtyStreamDriver extends StreamDriver {
  readonly kind: HandleKind
  /** Present if `kind` is `tty`. */
  readonly terminal: TerminalDriver | undefined
}

/** Terminals and standard streams on one runtime. */
export interface TtyDriver {
  guessHandle(fd: number): HandleKind
  /** 0 for reading only, 1 and 2 for writing only, whatever they name. */
  stdio(fd: 0 | 1 | 2): Result<TtyStreamDriver>
  /** A terminal, in the directions in which `fd` is open. Core has checked that it is one. */
  open(fd: number): Result<TtyStreamDriver>
}
