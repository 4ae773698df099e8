/**
 * The standard streams, whether they are a terminal, a pipe or a file, and the modes and size of a terminal.
 *
 * @example
 * const stdin = yield* Tty.stdin
 * const stdout = yield* Tty.stdout
 * yield* stdout.write("Name? ")
 * yield* stdout.write(`Hello, ${yield* stdin.readLine}.\n`)
 *
 * @module
 */
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Streams from "effect/Stream"
import type * as ByteStream from "./ByteStream.ts"
import type { HandleKind, Mode, TtyDriver, WindowSize } from "./driver/tty.ts"
import { acquire } from "./internal/acquire.ts"
import * as Args from "./internal/arguments.ts"
import type { ErrorOf } from "./internal/call.ts"
import type { Service } from "./internal/loop.ts"
import type { Base } from "./internal/resolve.ts"
import * as calls from "./internal/tty/calls.ts"
import * as internal from "./internal/tty/open.ts"

export type { HandleKind, Mode, WindowSize } from "./driver/tty.ts"

/** Terminals and standard streams on some runtime. */
export class Tty extends Context.Service<Tty, Service<TtyDriver>>()("@effect-uv/core/Tty") {}

/** The service for a driver. */
export const makeService = (driver: TtyDriver, base: Base): Service<TtyDriver> => ({ ...base, driver })

/** What opening a stream can fail with. */
export type OpenError = ErrorOf<typeof calls.open>
/** What `setMode` can fail with. */
export type ModeError = ErrorOf<typeof calls.setMode>
/** What `windowSize` can fail with. */
export type SizeError = ErrorOf<typeof calls.windowSize>
/** What `nextResize` can fail with. */
export type ResizeError = ErrorOf<typeof calls.nextResize>
/** What `guessHandle` can fail with. */
export type GuessError = ErrorOf<typeof calls.guess>

/**
 * A standard stream or a terminal. It borrows its descriptor, which stays open after `end` and `close`.
 *
 * Each write goes to the kernel at once, in order with `console.log`; `cork` gathers them. `flushTimeout` has no limit
 * by default, and that wait can be interrupted.
 */
export interface Stream extends ByteStream.ByteStream {
  /** If it is false, `setMode`, `windowSize` and `nextResize` fail with `ENOTTY`. */
  readonly isTerminal: boolean
  /** The terminal's mode, as this process has set it through any stream. */
  readonly mode: Effect.Effect<Mode>
  /**
   * Sets the terminal's mode until this stream closes, however its scope ends. Of several open streams on one terminal,
   * the one that asked last has its way. On Node, `io` needs the native path, or it fails with `ENOTSUP`.
   */
  setMode(mode: Mode): Effect.Effect<void, ModeError>
  /** The size now. After a hang-up it fails with `EIO`. */
  readonly windowSize: Effect.Effect<WindowSize, SizeError>
  /**
   * Waits until the size differs from the last that this stream gave, or from the one that it was opened with. A change
   * between two calls is therefore not missed, and several count as one. Interrupting it consumes nothing.
   */
  readonly nextResize: Effect.Effect<WindowSize, ResizeError>
  /** `nextResize`, repeated. */
  readonly resizes: Streams.Stream<WindowSize, ResizeError>
}

/**
 * `stdin`, `stdout` or `stderr` by its number, with options. It never waits.
 *
 * @example
 * const stdin = yield* Tty.stdio(0, { encoding: "latin1", maxLineBytes: 4096 })
 */
export const stdio = (
  fd: 0 | 1 | 2,
  options: ByteStream.Options = {}
): Effect.Effect<Stream, OpenError, Tty | Scope.Scope> =>
  acquire(Tty, "Tty.stdio", (service, opening) => internal.stdio(service, opening, fd, options))

/**
 * Standard input, until the scope closes. Bytes that it leaves unconsumed go to the next `stdin`. While one is open,
 * another fails with `EEXIST`.
 *
 * @example
 * const stdin = yield* Tty.stdin
 * const count = yield* Stream.runCount(stdin.lines)
 */
export const stdin: Effect.Effect<Stream, OpenError, Tty | Scope.Scope> = stdio(0)

/**
 * Standard output, until the scope closes. Any number may be open. Once its reader is gone, writes fail with `EPIPE`.
 *
 * @example
 * const stdout = yield* Tty.stdout
 * yield* stdout.write("y\n").pipe(Effect.forever, Effect.catchTag("EPIPE", () => Effect.void))
 */
export const stdout: Effect.Effect<Stream, OpenError, Tty | Scope.Scope> = stdio(1)

/**
 * Standard error, as `stdout`.
 *
 * @example
 * const stderr = yield* Tty.stderr
 * yield* stderr.write(stderr.isTerminal ? "\x1b[31mfailed\x1b[0m\n" : "failed\n")
 */
export const stderr: Effect.Effect<Stream, OpenError, Tty | Scope.Scope> = stdio(2)

/**
 * The terminal that `fd` names, readable and writable as `fd` is. Anything else, or a closed descriptor, is `EINVAL`.
 * The caller still has to close `fd`, after the stream. It never waits.
 *
 * @example
 * const file = yield* Fs.open("/dev/tty", "r+")
 * const terminal = yield* Tty.open(yield* file.fileno)
 */
export const open = (
  fd: number,
  options: ByteStream.Options = {}
): Effect.Effect<Stream, OpenError, Tty | Scope.Scope> =>
  acquire(Tty, "Tty.open", (service, opening) => internal.open(service, opening, fd, options))

/**
 * What a descriptor names. One that is negative or closed is `unknown`; what is no integer fails with `EINVAL`.
 *
 * @example
 * const isInteractive = (yield* Tty.guessHandle(0)) === "tty"
 */
export const guessHandle = (fd: number): Effect.Effect<HandleKind, GuessError, Tty> =>
  Effect.flatMap(Tty, ({ driver }) =>
    calls.guess.check(() => (Args.integer("fd", fd, -(2 ** 31)) < 0 ? "unknown" : driver.guessHandle(fd)))
  )

/**
 * Puts every terminal back in the mode in which this process found it, as `uv_tty_reset_mode`. The streams stay open.
 *
 * @example
 * yield* Tty.resetMode
 * yield* Process.kill(pid, "SIGTSTP")
 */
export const resetMode: Effect.Effect<void, never, Tty> = Effect.map(Tty, ({ driver }) =>
  internal.sharedBy(driver).modes.reset()
)
