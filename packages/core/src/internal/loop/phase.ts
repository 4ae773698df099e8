import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import type * as Stream from "#effect/Stream"
import * as Streams from "#major/streams"
import type { HandleDriver } from "../../driver/handle.ts"
import type { Phase } from "../../driver/loop.ts"
import type * as Loop from "../../Loop.ts"
import { Call } from "../call.ts"
import { HandleBase, type Origin } from "../handle.ts"
import { until } from "../wait-queue.ts"

export const nextCall = new Call("next", ["EBADF", "ECANCELED"])
export const startCall = new Call("start", ["EBADF"])

/** `next`, repeated until its handle closes, which is the only way in which it fails. */
export const repeated = <A>(next: Effect.Effect<A, Loop.NextError>): Stream.Stream<A> =>
  Streams.repeat(Effect.mapError(next, () => Option.none()))

export class PhaseHandle extends HandleBase implements Loop.Hook {
  protected readonly driver: HandleDriver
  private readonly phase: Phase
  private readonly waiters = this.makeQueue(nextCall)
  private running: HandleDriver | undefined = undefined
  private passes = 0

  constructor(origin: Origin, phase: Phase) {
    super(phase, origin)
    this.phase = phase
    this.driver = { setRef: (on) => this.running?.setRef(on), close: (done) => this.end(done) }
    this.begin()
  }

  get label(): string {
    return this.running === undefined ? "stopped" : "each turn"
  }

  get start(): Effect.Effect<void, Loop.StartError> {
    return this.attempt(startCall, () => this.begin())
  }

  get stop(): Effect.Effect<void> {
    return Effect.sync(() => this.end(() => {}))
  }

  get next(): Effect.Effect<void, Loop.NextError> {
    return Effect.suspend(() => {
      const seen = this.passes
      return this.waiters.run(until(() => this.passes > seen))
    })
  }

  get ticks(): Stream.Stream<void> {
    return repeated(this.next)
  }

  protected get active(): boolean {
    return this.running !== undefined
  }

  private begin(): void {
    this.running ??= this.origin.loop.driver.phase(this.phase, () => {
      this.passes++
      this.waiters.signal()
    })
    this.running.setRef(this.referenced)
  }

  private end(done: () => void): void {
    const { running } = this
    this.running = undefined
    if (running === undefined) done()
    else running.close(done)
  }
}
