/**
 * The order of the calls on one descriptor. The thread pool would run them in any order, and could run one after the
 * descriptor had been closed and given to another file.
 */
import { type Callback, Failure } from "../../driver/failure.ts"
import type { LoopService } from "../loop.ts"
import { currentTicket, type Withdraw } from "../requests.ts"

interface Turn {
  readonly isShared: boolean
  begin(): void
  refuse(): void
  withdraw: Withdraw | undefined
}

export class Turns {
  private readonly loop: LoopService
  private readonly waiting = new Set<Turn>()
  private readonly running = new Set<Turn>()
  private isAdvancing = false
  private onIdle: (() => void) | undefined = undefined

  constructor(loop: LoopService) {
    this.loop = loop
  }

  get isIdle(): boolean {
    return this.running.size === 0
  }

  /** Runs a call after all earlier ones have ended, except that shared calls may overlap each other. */
  take<A>(label: string, isShared: boolean, start: (done: Callback<A>) => void, done: Callback<A>): Withdraw {
    const ticket = currentTicket("fs")
    const onEnd: Callback<A> = (result) => {
      this.running.delete(turn)
      done(result)
      this.advance()
    }
    const turn: Turn = {
      isShared,
      withdraw: undefined,
      refuse: () => done(new Failure("ECANCELED")),
      begin: () => {
        turn.withdraw = this.loop.pool.submit<A>("fs", label, start, onEnd, ticket)
      }
    }
    this.waiting.add(turn)
    this.advance()
    return () => {
      if (!this.withdraw(turn)) return false
      this.advance()
      return true
    }
  }

  /** Fails the calls that have not started with `ECANCELED`, and calls `then` once the others have ended. */
  drain(then: () => void): void {
    const withdrawn = [...this.running, ...this.waiting].filter((turn) => this.withdraw(turn))
    this.onIdle = then
    for (const turn of withdrawn) turn.refuse()
    this.advance()
  }

  private withdraw(turn: Turn): boolean {
    return this.waiting.delete(turn) || (this.running.has(turn) && !!turn.withdraw?.() && this.running.delete(turn))
  }

  private advance(): void {
    if (this.isAdvancing) return
    this.isAdvancing = true
    for (const turn of this.waiting) {
      const [first] = this.running
      if (first !== undefined && !(first.isShared && turn.isShared)) break
      this.waiting.delete(turn)
      this.running.add(turn)
      turn.begin()
    }
    this.isAdvancing = false
    if (this.running.size > 0) return
    const then = this.onIdle
    this.onIdle = undefined
    then?.()
  }
}
