import * as Effect from "#effect/Effect"
import type * as Exit from "#effect/Exit"
import { Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { ChildDriver, ExitStatus } from "../../driver/process.ts"
import type * as Process from "../../Process.ts"
import type * as Signal from "../../Signal.ts"
import type { Target } from "../../UvError.ts"
import { HandleBase, type Origin } from "../handle.ts"
import type { SignalName } from "../signals.ts"
import type { WaitQueue } from "../wait-queue.ts"
import * as calls from "./calls.ts"
import { MessageChannel, noChannel } from "./channel.ts"
import { signalOrZero, type SpawnSettings } from "./options.ts"
import { type Plan, StdioStream } from "./stdio.ts"
import { Termination } from "./termination.ts"

export class ChildProcess extends HandleBase implements Process.Child<Process.AnyStreams> {
  readonly pid: number
  readonly label: string
  readonly stdio: ReadonlyArray<StdioStream | undefined>
  status: ExitStatus | undefined = undefined
  onExit: (() => void) | undefined = undefined
  protected readonly driver: ChildDriver
  private readonly settings: SpawnSettings
  private readonly streams: ReadonlyArray<StdioStream>
  private readonly channel: MessageChannel | undefined
  private readonly waiters: WaitQueue<never> = this.addQueue({ call: "exit" })
  private termination: Termination | undefined = undefined
  private wasSignalled = false
  /** Set once we have let go of it, after which no exit is reported. */
  private isLeft = false
  private hasSurvived = false

  constructor(origin: Origin, driver: ChildDriver, settings: SpawnSettings) {
    super("process", origin)
    this.driver = driver
    this.settings = settings
    this.pid = driver.pid
    this.label = `${settings.request.file} (pid ${driver.pid})`
    this.stdio = driver.streams.map(
      (stream, fd) => stream && new StdioStream(origin, stream, settings.stream, fd, this.label)
    )
    this.streams = this.stdio.filter((stream) => stream !== undefined)
    this.channel = driver.channel && new MessageChannel(origin, driver.channel, this.label, settings.limits)
    driver.attach((status) => {
      this.status = status
      this.waiters.signal()
      this.termination?.onExit()
      this.onExit?.()
    })
  }

  override get target(): Target {
    return { path: this.settings.request.file }
  }

  get stdin(): StdioStream | undefined {
    return this.stdio[0]
  }

  get stdout(): StdioStream | undefined {
    return this.stdio[1]
  }

  get stderr(): StdioStream | undefined {
    return this.stdio[2]
  }

  get ipc(): Process.Channel {
    return this.channel ?? noChannel
  }

  get exit(): Effect.Effect<ExitStatus, Process.ExitError> {
    return Effect.suspend(() => {
      const code = this.isLeft ? "EBADF" : "ECANCELED"
      return this.waiters.run({
        poll: () =>
          this.status !== undefined ||
          (this.isLeft && calls.exit.error(code, this.target, "the child was left running")),
        take: () => this.status!
      })
    })
  }

  get isKilled(): Effect.Effect<boolean> {
    return Effect.sync(() => this.wasSignalled)
  }

  kill(signal: Signal.Input = "SIGTERM"): Effect.Effect<void, Process.ChildKillError> {
    return Effect.flatten(
      calls.killChild.check(() => calls.killChild.from(this.send(signalOrZero(signal)), this.target))
    )
  }

  protected get active(): boolean {
    return this.status === undefined
  }

  protected override settle(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    return Effect.forEach(this.streams, (stream) => stream.settle(exit), { discard: true })
  }

  protected override release(done: () => void): void {
    const leave = (): void => {
      this.termination = undefined
      this.isLeft = true
      this.waiters.signal()
      closeAll(this.channel ? [...this.streams, this.channel] : this.streams, () => this.driver.close(done))
    }
    if (this.settings.detached && !this.referenced) return leave()
    // Its input ends now. Its outputs stay open, so that its last words do not kill it with SIGPIPE.
    if (isInput(this.settings.stdio[0]!)) this.stdin!.unsafeClose()
    const { timers } = this.origin.loop.driver
    this.termination = new Termination(this.driver, timers, this.settings.ending, !this.active, (isGone) => {
      this.hasSurvived = !isGone
      leave()
    })
    this.wasSignalled ||= this.active
    this.termination.start()
  }

  protected override report(): Effect.Effect<void> {
    const reports = this.streams.map((stream) => stream.report())
    if (this.hasSurvived) reports.push(Effect.logWarning(`process ${this.label}: still there after SIGKILL`))
    this.hasSurvived = false
    return Effect.all(reports, { discard: true })
  }

  private send(signal: SignalName | 0): Result<void> {
    const { group } = this.settings.ending
    if (!this.active && (!group || this.isLeft || !this.driver.isGroupAlive())) {
      return new Failure("ESRCH", "the child has exited")
    }
    if (this.isLeft) return new Failure("EBADF")
    const result = group ? this.driver.killGroup(signal) : this.driver.kill(signal)
    if (signal !== 0 && !isFailure(result)) this.wasSignalled = true
    return result
  }
}

const isInput = (plan: Plan): boolean => plan.type === "pipe" && !plan.writable

/** Closes the handles, whether or not somebody else has begun to, and calls `done` when all have been released. */
const closeAll = (handles: ReadonlyArray<HandleBase>, done: () => void): void => {
  const open = handles.filter((handle) => handle.origin.loop.handles.has(handle))
  let left = open.length
  if (left === 0) return done()
  for (const handle of open) {
    handle.onClosed = () => (--left === 0 ? done() : undefined)
    handle.unsafeClose()
  }
}
