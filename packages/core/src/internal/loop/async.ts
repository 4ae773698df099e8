import type * as Effect from "#effect/Effect"
import type * as Stream from "#effect/Stream"
import type { HandleDriver } from "../../driver/handle.ts"
import type * as Loop from "../../Loop.ts"
import { HandleBase, type Origin } from "../handle.ts"
import { nextCall, repeated } from "./phase.ts"

export class AsyncHandle extends HandleBase implements Loop.Async {
  protected readonly driver: HandleDriver
  protected readonly active = true
  private readonly waiters = this.makeQueue(nextCall)
  private isPending = false

  constructor(origin: Origin) {
    super("async", origin)
    const keepAlive = origin.loop.driver.timers.set(Infinity, () => {})
    this.driver = {
      setRef: (on) => keepAlive.setRef(on),
      close: (done) => {
        keepAlive.cancel()
        done()
      }
    }
  }

  get label(): string {
    return this.isPending ? "sent" : "not sent"
  }

  readonly send = (): void => {
    if (this.closing || this.isPending) return
    this.isPending = true
    this.waiters.signal()
  }

  readonly next: Effect.Effect<void, Loop.NextError> = this.waiters.run({
    poll: () => this.isPending,
    take: () => {
      this.isPending = false
    }
  })

  get ticks(): Stream.Stream<void> {
    return repeated(this.next)
  }
}
