import * as Effect from "#effect/Effect"
import type * as Stream from "#effect/Stream"
import type { PollDriver, Readiness } from "../../driver/loop.ts"
import type * as Loop from "../../Loop.ts"
import { BadArgument, boolean, record } from "../arguments.ts"
import { Call } from "../call.ts"
import { HandleBase, type Origin } from "../handle.ts"
import { nextCall, repeated } from "./phase.ts"

export const pollCall = new Call("poll", ["EBADF", "EINVAL", "EMFILE", "ENOMEM", "ENOTSUP", "EPERM"])
export const changeCall = new Call("poll_start", ["EBADF", "EINVAL"])

/** Throws a `BadArgument`. */
export const wanted = (interest: Loop.Interest): Readiness => {
  const { disconnect = false, readable = false, writable = false } = record("interest", interest)
  const checked = {
    readable: boolean("readable", readable),
    writable: boolean("writable", writable),
    disconnect: boolean("disconnect", disconnect)
  }
  if (readable || writable || disconnect) return checked
  throw new BadArgument("interest", "at least one of readable, writable and disconnect", interest)
}

/** The kernel is asked only while a fiber waits, so a descriptor that stays ready does not spin the loop. */
export class PollHandle extends HandleBase implements Loop.Poll {
  readonly fd: number
  protected readonly driver: PollDriver
  private readonly waiters = this.makeQueue(nextCall)
  private wanted: Readiness | undefined
  private latest: Readiness | undefined = undefined
  private reports = 0

  constructor(origin: Origin, fd: number, driver: PollDriver, wanted: Readiness) {
    super("poll", origin)
    this.fd = fd
    this.driver = driver
    this.wanted = wanted
  }

  get label(): string {
    const names = Object.entries(this.wanted ?? { stopped: true }).flatMap(([name, isOn]) => (isOn ? [name] : []))
    return `fd ${this.fd}, ${names.join(", ")}`
  }

  start(interest: Loop.Interest): Effect.Effect<void, Loop.PollStartError> {
    return this.attempt(changeCall, () => {
      this.wanted = wanted(interest)
      if (this.waiters.isEmpty) this.driver.stop()
      else this.ask()
    })
  }

  get stop(): Effect.Effect<void> {
    return Effect.sync(() => {
      this.wanted = undefined
      if (!this.closing) this.driver.stop()
    })
  }

  get next(): Effect.Effect<Readiness, Loop.NextError> {
    return Effect.suspend(() => {
      const seen = this.reports
      this.ask()
      return this.waiters.run({ poll: () => this.reports > seen, take: () => this.latest! })
    })
  }

  get events(): Stream.Stream<Readiness> {
    return repeated(this.next)
  }

  protected get active(): boolean {
    return this.wanted !== undefined
  }

  private ask(): void {
    if (this.closing || this.wanted === undefined) return
    this.driver.wait(this.wanted, (ready) => {
      this.latest = ready
      this.reports++
      this.waiters.signal()
    })
  }
}
