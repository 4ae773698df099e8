import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import { isFailure, type Result } from "../driver/failure.ts"
import type { HandleDriver } from "../driver/handle.ts"
import type { SignalDriver, Subscription } from "../driver/signal.ts"
import type * as Signal from "../Signal.ts"
import * as Args from "./arguments.ts"
import { Call } from "./call.ts"
import { HandleBase, type Origin } from "./handle.ts"
import { type SignalName, signalName } from "./signals.ts"
import type { WaitQueue } from "./wait-queue.ts"

const MAX_PENDING = 1024

export const watchCall = new Call("signal", ["EINVAL", "ENOTSUP"])
export const startCall = new Call("signal", ["EBADF", "EINVAL", "ENOTSUP"])
export const nextCall = new Call("next", ["EBADF", "ECANCELED"])
export const raiseCall = new Call("kill", ["EINVAL", "ENOTSUP"])

/** The usual name of a signal. Throws a `BadArgument`. */
export const checkSignal = (name: string, value: unknown): SignalName => {
  const signal = typeof value === "string" || typeof value === "number" ? signalName(value) : undefined
  if (signal !== undefined) return signal
  throw new Args.BadArgument(name, 'a name such as "SIGTERM", or a number from 1 to 31', value)
}

const watchable = (input: unknown): ReadonlyArray<SignalName> => {
  const signals = (Array.isArray(input) ? Array.from(input) : [input]).map((each) => checkSignal("signal", each))
  if (signals.length === 0) throw new Args.BadArgument("signal", "at least one signal", input)
  const fatal = signals.find((signal) => signal === "SIGKILL" || signal === "SIGSTOP")
  if (fatal !== undefined) throw new Args.BadArgument("signal", "one that can be caught", fatal)
  return [...new Set(signals)]
}

export class Watcher extends HandleBase implements Signal.Watcher {
  readonly signals: ReadonlyArray<SignalName>
  readonly next: Effect.Effect<SignalName, Signal.NextError>
  protected readonly driver: HandleDriver = {
    setRef: (on) => this.subscriptions.forEach((subscription) => subscription.setRef(on)),
    close: (done) => {
      this.unsubscribe()
      done()
    }
  }
  private readonly source: SignalDriver
  private readonly isOneShot: boolean
  private readonly pending: Array<SignalName> = []
  private readonly takers: WaitQueue<Signal.NextError> = this.makeQueue(nextCall)
  private subscriptions: Array<Subscription> = []

  constructor(origin: Origin, source: SignalDriver, signals: ReadonlyArray<SignalName>, isOneShot: boolean) {
    super("signal", origin)
    this.source = source
    this.signals = signals
    this.isOneShot = isOneShot
    this.next = this.takers.run({ poll: () => this.pending.length > 0, take: () => this.pending.shift()! })
  }

  get label(): string {
    return this.signals.join(", ")
  }

  get events(): Stream.Stream<SignalName> {
    const events = Streams.repeat(Effect.mapError(this.next, () => Option.none()))
    return this.isOneShot ? Stream.take(events, 1) : events
  }

  get start(): Effect.Effect<void, Signal.StartError> {
    return this.attempt(startCall, () => this.subscribe())
  }

  get stop(): Effect.Effect<void> {
    return Effect.sync(() => this.unsubscribe())
  }

  subscribe(): Result<void> {
    if (this.active) return
    for (const signal of this.signals) {
      const subscription = this.source.subscribe(signal, () => this.onSignal(signal))
      if (isFailure(subscription)) {
        this.unsubscribe()
        return subscription
      }
      if (!this.referenced) subscription.setRef(false)
      this.subscriptions.push(subscription)
    }
  }

  protected get active(): boolean {
    return this.subscriptions.length > 0
  }

  private onSignal(signal: SignalName): void {
    if (this.isOneShot) this.unsubscribe()
    // Past the limit a signal merges with one of its kind that is waiting, as it does in the kernel.
    if (this.pending.length < MAX_PENDING || !this.pending.includes(signal)) this.pending.push(signal)
    this.takers.signal()
  }

  private unsubscribe(): void {
    for (const subscription of this.subscriptions.splice(0)) subscription.cancel()
  }
}

export const watch = (
  driver: SignalDriver,
  origin: Origin,
  input: unknown,
  options: Signal.WatchOptions
): Effect.Effect<Watcher, Signal.WatchError> =>
  Effect.flatten(
    watchCall.check(() => {
      const isOneShot = Args.boolean("once", Args.record("options", options).once ?? false)
      const watcher = new Watcher(origin, driver, watchable(input), isOneShot)
      const failure = watcher.subscribe()
      if (!isFailure(failure)) return Effect.succeed(watcher)
      watcher.unsafeClose()
      return watchCall.fail(failure)
    })
  )
