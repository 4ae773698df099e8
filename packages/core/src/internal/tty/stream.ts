import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Stream from "#effect/Stream"
import type { Data, WriteError } from "../../ByteStream.ts"
import { type Cancel, Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { Mode, TtyStreamDriver, WindowSize } from "../../driver/tty.ts"
import type * as Tty from "../../Tty.ts"
import * as Args from "../arguments.ts"
import { isData, toBytes } from "../data.ts"
import type { Origin } from "../handle.ts"
import type { Settings } from "../stream/options.ts"
import { StreamBase } from "../stream/stream.ts"
import { until } from "../wait-queue.ts"
import * as calls from "./calls.ts"
import type { Modes } from "./modes.ts"

/** What the streams of one process have in common. */
export interface Shared {
  readonly modes: Modes
  /** What the last handle on stdin had taken from the kernel and not consumed. */
  unread: Uint8Array
}

const NAMES = ["stdin", "stdout", "stderr"]
const NOTHING = new Uint8Array(0)

const isSame = (a: Result<WindowSize>, b: WindowSize): boolean =>
  !isFailure(a) && a.columns === b.columns && a.rows === b.rows

export class TtyStream extends StreamBase<TtyStreamDriver> implements Tty.Stream {
  readonly label: string
  readonly isTerminal: boolean
  private readonly fd: number
  private readonly shared: Shared
  private readonly sizeWatches = new Set<Cancel>()
  /** The size that the program was last told, or else the one at the start. */
  private knownSize: Result<WindowSize>

  constructor(origin: Origin, driver: TtyStreamDriver, settings: Settings, fd: number, shared: Shared) {
    super(driver.kind === "unknown" ? "file" : driver.kind, origin, driver, settings)
    this.label = NAMES[fd] ?? `fd ${fd}`
    this.isTerminal = driver.terminal !== undefined
    this.fd = fd
    this.shared = shared
    this.knownSize = this.measure()
    if (fd !== 0 || shared.unread.length === 0) return
    this.reader.onData(shared.unread)
    shared.unread = NOTHING
  }

  /** Goes to the kernel at once, so that it keeps its place among the process's other output. */
  override write(data: Data): Effect.Effect<void, WriteError> {
    return Effect.suspend(() => {
      if (!isData(data) || !this.writer.hasRoom) return this.writer.write(data)
      const bytes = toBytes(data)
      if (bytes.length > 0) this.writer.push(bytes)
      const refusal = this.writer.refusal()
      return refusal === undefined ? Exit.void : Effect.fail(refusal)
    })
  }

  get mode(): Effect.Effect<Mode> {
    const { terminal } = this.driver
    return Effect.sync(() => (terminal === undefined ? "normal" : this.shared.modes.of(terminal)))
  }

  setMode(mode: Mode): Effect.Effect<void, Tty.ModeError> {
    return this.attempt(calls.setMode, () => {
      Args.oneOf("mode", mode, ["normal", "raw", "io"])
      const { terminal } = this.driver
      return terminal === undefined ? this.noTerminal() : this.shared.modes.claim(terminal, mode)
    })
  }

  get windowSize(): Effect.Effect<WindowSize, Tty.SizeError> {
    return this.attempt(calls.windowSize, () => (this.knownSize = this.measure()))
  }

  get nextResize(): Effect.Effect<WindowSize, Tty.ResizeError> {
    return Effect.suspend(() => {
      const { terminal } = this.driver
      if (this.closing) return calls.nextResize.fail("EBADF")
      if (terminal === undefined) return calls.nextResize.fail(this.noTerminal())
      const before = this.knownSize
      let latest: WindowSize
      const hasChanged = (): boolean | Tty.ResizeError => {
        const size = this.measure()
        return isFailure(size) ? calls.nextResize.error(size) : !isSame(before, (latest = size))
      }
      const watch = Effect.sync(() => {
        const queue = this.makeQueue(calls.nextResize)
        const stop = this.closing ? () => {} : terminal.watchSize(() => queue.signal())
        this.sizeWatches.add(stop)
        return { queue, stop }
      })
      const changed = Effect.acquireUseRelease(
        watch,
        ({ queue }) => queue.run(until(hasChanged)),
        ({ queue, stop }) =>
          Effect.sync(() => {
            this.removeQueue(queue)
            if (this.sizeWatches.delete(stop)) stop()
          })
      )
      return Effect.andThen(
        changed,
        Effect.sync(() => (this.knownSize = latest))
      )
    })
  }

  get resizes(): Stream.Stream<WindowSize, Tty.ResizeError> {
    return Stream.fromEffectRepeat(this.nextResize)
  }

  protected override get active(): boolean {
    return super.active || this.sizeWatches.size > 0
  }

  /** The wait has no deadline by default, so a signal has to be able to end it. */
  protected override settle(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    return Effect.suspend(() =>
      Exit.isFailure(exit) || this.writer.size === 0 ? Effect.void : Effect.interruptible(super.settle(exit))
    )
  }

  protected override release(done: () => void): void {
    if (this.fd === 0) this.shared.unread = this.reader.takeRest()
    for (const stop of this.sizeWatches) stop()
    this.sizeWatches.clear()
    super.release(done)
  }

  protected override closeDriver(done: () => void): void {
    if (this.driver.terminal !== undefined) this.shared.modes.release(this.driver.terminal)
    super.closeDriver(done)
  }

  private measure(): Result<WindowSize> {
    return this.driver.terminal?.windowSize() ?? this.noTerminal()
  }

  private noTerminal(): Failure {
    return new Failure("ENOTTY", `${this.label} is not a terminal`)
  }
}
