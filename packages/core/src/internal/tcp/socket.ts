import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import { type Address, format } from "../../Address.ts"
import { Failure } from "../../driver/failure.ts"
import type { TcpConnectionDriver } from "../../driver/tcp.ts"
import type { Passed } from "../../driver/transfer.ts"
import type { OptionError, ResetError, Socket, SocketOptions } from "../../Tcp.ts"
import type { Target } from "../../UvError.ts"
import * as Args from "../arguments.ts"
import type { Origin } from "../handle.ts"
import { SocketBase } from "../socket.ts"
import type { Settings } from "../stream/options.ts"
import * as calls from "./calls.ts"

/** Linux's limit for TCP_KEEPIDLE. */
const MAX_KEEP_ALIVE_SECONDS = 32_767

/** The kernel options that a socket starts with. One that is `undefined` stays as the socket has it. */
export interface Tuning {
  readonly noDelay: boolean | undefined
  readonly keepAliveSeconds: number | undefined
}

const keepAliveSeconds = (name: string, delay: Duration.Input | false): number => {
  if (delay === false) return 0
  const seconds = Math.floor(Args.millis(name, delay) / 1000)
  if (seconds >= 1 && seconds <= MAX_KEEP_ALIVE_SECONDS) return seconds
  throw new Args.BadArgument(name, `false, or a duration from 1 to ${MAX_KEEP_ALIVE_SECONDS} seconds`, delay)
}

const isUnset = (option: unknown): option is undefined | null => option === undefined || option === null

/** Throws a `BadArgument`. */
export const tuning = ({ keepAlive, noDelay }: SocketOptions): Tuning => ({
  noDelay: isUnset(noDelay) ? undefined : Args.boolean("noDelay", noDelay),
  keepAliveSeconds: isUnset(keepAlive) ? undefined : keepAliveSeconds("keepAlive", keepAlive)
})

export class TcpSocket extends SocketBase<TcpConnectionDriver> implements Socket {
  readonly localAddress: Address
  readonly remoteAddress: Address
  private isReset = false

  constructor(origin: Origin, driver: TcpConnectionDriver, settings: Settings, tuning: Tuning) {
    super("tcp", origin, driver, settings)
    this.localAddress = driver.localAddress
    this.remoteAddress = driver.remoteAddress
    // These can only fail on a connection that is already broken, which its first read or write reports.
    if (tuning.noDelay !== undefined) driver.setNoDelay(tuning.noDelay)
    if (tuning.keepAliveSeconds !== undefined) driver.setKeepAlive(tuning.keepAliveSeconds)
  }

  get label(): string {
    return `${format(this.localAddress)} -> ${format(this.remoteAddress)}`
  }

  override get target(): Target {
    return this.remoteAddress
  }

  get passed(): Passed {
    return { kind: "tcp", driver: this.driver }
  }

  setNoDelay(on: boolean): Effect.Effect<void, OptionError> {
    return this.attempt(calls.option, () => this.driver.setNoDelay(Args.boolean("on", on)))
  }

  setKeepAlive(delay: Duration.Input | false): Effect.Effect<void, OptionError> {
    return this.attempt(calls.option, () => this.driver.setKeepAlive(keepAliveSeconds("delay", delay)))
  }

  get reset(): Effect.Effect<void, ResetError> {
    const begin = this.attempt(calls.reset, () => {
      if (this.writer.isEnded) return new Failure("EINVAL", "a socket cannot be reset after end")
      this.isReset = true
      return this.unsafeClose()
    })
    return Effect.uninterruptible(Effect.andThen(begin, this.close))
  }

  protected override closeDriver(done: () => void): void {
    if (this.isReset) this.driver.reset(done)
    else this.driver.close(done)
  }
}
