import { isFailure, type Result } from "../../driver/failure.ts"
import type { Mode, TerminalDriver } from "../../driver/tty.ts"

interface Claim {
  readonly terminal: TerminalDriver
  readonly mode: Mode
}

/**
 * The modes that open streams have asked for. A terminal has the latest of those, so it ends up as it was found in
 * whatever order the streams close.
 */
export class Modes {
  private claims: ReadonlyArray<Claim> = []

  of(terminal: TerminalDriver): Mode {
    return this.latest(terminal)?.mode ?? "normal"
  }

  claim(terminal: TerminalDriver, mode: Mode): Result<void> {
    const previous = this.latest(terminal)
    const other = previous?.terminal === terminal ? undefined : previous
    other?.terminal.setMode("normal")
    const result = terminal.setMode(mode)
    if (isFailure(result)) other?.terminal.setMode(other.mode)
    else this.claims = [...this.without(terminal), { terminal, mode }]
    return result
  }

  /** Failures are ignored: a terminal that refuses its old mode has hung up. */
  release(terminal: TerminalDriver): void {
    const wasInForce = this.latest(terminal)?.terminal === terminal
    this.claims = this.without(terminal)
    if (!wasInForce) return
    terminal.setMode("normal")
    const next = this.latest(terminal)
    next?.terminal.setMode(next.mode)
  }

  /** Withdraws every claim. */
  reset(): void {
    for (const { terminal } of this.claims) this.release(terminal)
  }

  private latest({ device }: TerminalDriver): Claim | undefined {
    return this.claims.filter(({ terminal }) => terminal.device === device).at(-1)
  }

  private without(terminal: TerminalDriver): ReadonlyArray<Claim> {
    return this.claims.filter((claim) => claim.terminal !== terminal)
  }
}
