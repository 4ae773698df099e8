/**
 * What a signal does to a process.
 *
 * Not modelled: masks, core files, and the merging of signals that reach a running process faster than it handles them.
 */
import type { ExitStatus } from "@effect-uv/core/driver/process"
import type { SignalName } from "@effect-uv/core/driver/signal"
import * as Cause from "#effect/Cause"
import type { Process } from "../process.ts"

const HARMLESS: ReadonlyArray<SignalName> = ["SIGCHLD", "SIGCONT", "SIGURG", "SIGWINCH"]
const STOPPING: ReadonlyArray<SignalName> = ["SIGSTOP", "SIGTSTP", "SIGTTIN", "SIGTTOU"]

export class Signals {
  /** Node starts with these ignored. A fake executable starts with none. */
  ignored: ReadonlyArray<SignalName> = ["SIGPIPE", "SIGXFSZ"]
  /** From a stopping signal until SIGCONT. */
  isSuspended = false
  /** Hears of each signal that is sent, whatever then becomes of it. */
  onSignal: ((signal: SignalName) => void) | undefined = undefined
  private readonly process: Process
  private handlers: ReadonlyArray<{ readonly signal: SignalName; readonly run: () => void }> = []
  private pending: Array<SignalName> = []
  private pendingRealTime: number | undefined = undefined

  constructor(process: Process) {
    this.process = process
  }

  /** Runs `run`, in the process, in place of the signal's default action. Returns the way to stop. */
  handle(signal: SignalName, run: () => void): () => void {
    const handler = { signal, run }
    this.handlers = [...this.handlers, handler]
    return () => {
      this.handlers = this.handlers.filter((other) => other !== handler)
    }
  }

  send(signal: SignalName): void {
    const { process } = this
    if (process.isDead) return
    this.onSignal?.(signal)
    if (signal === "SIGCONT" && this.isSuspended) {
      this.isSuspended = false
      for (const earlier of this.pending.splice(0)) if (!STOPPING.includes(earlier)) this.deliver(earlier)
      if (this.pendingRealTime !== undefined) this.sendRealTime(this.pendingRealTime)
      process.unpark()
    }
    if (!this.isSuspended || signal === "SIGKILL") this.deliver(signal)
    else if (!this.pending.includes(signal)) this.pending.push(signal)
  }

  /** Nothing can catch a real-time signal here, so it kills. It has no name, and shows as 128 plus its number. */
  sendRealTime(number: number): void {
    if (this.isSuspended) this.pendingRealTime = Math.min(number, this.pendingRealTime ?? number)
    else this.terminate({ code: 128 + number, signal: null }, `signal ${number}`)
  }

  private terminate(status: ExitStatus, cause: string): void {
    const { process } = this
    if (process.parent !== undefined || !process.host.isMain) process.exit(status)
    else process.world.fail(Cause.die(new Error(`The main program was killed by ${cause}.`)))
  }

  private deliver(signal: SignalName): void {
    const { process } = this
    const handlers = this.handlers.filter((handler) => handler.signal === signal)
    for (const handler of handlers) process.post(() => this.handlers.includes(handler) && handler.run())
    if (handlers.length > 0 || HARMLESS.includes(signal) || this.ignored.includes(signal)) return
    if (STOPPING.includes(signal)) this.isSuspended = true
    else this.terminate({ code: null, signal }, signal)
  }
}
