/** Connecting to a name with several addresses, after RFC 8305: attempts start one by one, and the first to connect wins. */
import * as Effect from "#effect/Effect"
import { type Address, format } from "../../Address.ts"
import { type Cancel, isFailure } from "../../driver/failure.ts"
import type { TcpConnectionDriver, TcpDriver } from "../../driver/tcp.ts"
import type { Alarm, TimerDriver } from "../../driver/timer.ts"
import type { ConnectError, ConnectEvent } from "../../Tcp.ts"
import * as UvError from "../../UvError.ts"
import type { Opening } from "../acquire.ts"
import { until, WaitQueue } from "../wait-queue.ts"
import * as calls from "./calls.ts"

export interface Race {
  readonly driver: Pick<TcpDriver, "connect">
  readonly timers: TimerDriver
  /** At least one, in the resolver's order. */
  readonly addresses: ReadonlyArray<Address>
  readonly localFor: (address: Address) => Address | undefined
  readonly attemptDelay: number
  readonly observe: (event: ConnectEvent) => Effect.Effect<unknown>
}

/** Alternates the families, so that one which is broken costs one delay and not one for each of its addresses. */
const interleave = (addresses: ReadonlyArray<Address>): Array<Address> => {
  const first = addresses.filter((address) => address.family === addresses[0]!.family)
  const second = addresses.filter((address) => address.family !== addresses[0]!.family)
  return addresses.flatMap((_, i) => [first[i], second[i]]).filter((address) => address !== undefined)
}

/** A refusal says more than "no route" from a family that the machine lacks. The other attempts go in the detail. */
const summarize = (errors: ReadonlyArray<ConnectError>): ConnectError => {
  const main = errors.find((error) => error._tag === "ECONNREFUSED") ?? errors[0]!
  if (errors.length === 1) return main
  const others = errors.filter((error) => error !== main)
  const tried = others.map((error) => `${format({ host: error.host!, port: error.port! })}: ${error.code}`)
  return UvError.make(main._tag, { ...main, detail: `also tried ${tried.join(", ")}` })
}

/** Call it where it cannot be interrupted: only its waits can, and then it leaves nothing open. */
export const race = (options: Race, restore: Opening["restore"]): Effect.Effect<TcpConnectionDriver, ConnectError> => {
  const untried = interleave(options.addresses)
  const running = new Map<Address, Cancel>()
  const errors: Array<ConnectError> = []
  const events: Array<ConnectEvent> = []
  const queue = new WaitQueue<never>({ call: "connect" })
  let winner: TcpConnectionDriver | undefined
  let stagger: Alarm | undefined

  const stop = (): void => {
    stagger?.cancel()
    untried.length = 0
    for (const cancel of running.values()) cancel()
    running.clear()
  }

  const tryNext = (): void => {
    stagger?.cancel()
    const address = untried.shift()
    if (address === undefined) return
    events.push({ _tag: "Attempt", address })
    if (untried.length > 0) stagger = options.timers.set(options.attemptDelay, tryNext)
    // The driver may answer before it returns.
    running.set(address, () => {})
    const cancel = options.driver.connect({ address, local: options.localFor(address) }, (result) => {
      running.delete(address)
      if (isFailure(result)) {
        const error = calls.connect.error(result, address)
        errors.push(error)
        events.push({ _tag: "AttemptFailed", address, error })
        tryNext()
      } else {
        winner = result
        events.push({ _tag: "Connected", address })
        stop()
      }
      queue.signal()
    })
    if (running.has(address)) running.set(address, cancel)
    queue.signal()
  }

  const hasNews = restore(queue.run(until(() => events.length > 0)))
  const follow: Effect.Effect<TcpConnectionDriver, ConnectError> = Effect.suspend(() => {
    const event = events.shift()
    if (event !== undefined) return Effect.andThen(restore(Effect.suspend(() => options.observe(event))), follow)
    if (winner !== undefined) return Effect.succeed(winner)
    return running.size === 0 ? Effect.fail(summarize(errors)) : Effect.andThen(hasNews, follow)
  })

  const giveUp = Effect.sync(() => {
    stop()
    winner?.close(() => {})
  })
  return Effect.andThen(
    Effect.sync(tryNext),
    Effect.onError(follow, () => giveUp)
  )
}
