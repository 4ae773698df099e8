import { constants } from "node:os"
import { clearInterval, setInterval } from "node:timers"
import { isMainThread } from "node:worker_threads"
import { Failure, isFailure } from "@effect-uv/core/driver/failure"
import type { SignalDriver, SignalName } from "@effect-uv/core/driver/signal"
import { attempt } from "../internal/failure.ts"

const LONGEST = 2 ** 31 - 1
const ignore = (): void => {}

/** Node starts with these ignored. Removing their last listener would give them the system's default, which kills. */
const IGNORED: ReadonlyArray<SignalName> = ["SIGPIPE", "SIGXFSZ"]

interface Relay {
  readonly subscribers: Set<() => void>
  readonly listener: () => void
}

/** One listener on `process` for each signal, however many watch it. */
const relays = new Map<SignalName, Relay>()

const listen = (name: SignalName): Relay => {
  const subscribers = new Set<() => void>()
  const listener = (): void => [...subscribers].forEach((each) => subscribers.has(each) && each())
  process.on(name, listener)
  if (IGNORED.includes(name) && !process.listeners(name).includes(ignore)) process.on(name, ignore)
  relays.set(name, { subscribers, listener })
  return { subscribers, listener }
}

const unknown = (name: SignalName): Failure | undefined =>
  name in constants.signals ? undefined : new Failure("ENOTSUP", `${process.platform} has no ${name}`)

export const signal: SignalDriver = {
  subscribe: (name, onSignal) => {
    if (!isMainThread) return new Failure("ENOTSUP", "a worker thread gets no signals")
    const relay = unknown(name) ?? relays.get(name) ?? attempt(() => listen(name))
    if (isFailure(relay)) return relay
    const subscriber = (): void => onSignal()
    relay.subscribers.add(subscriber)
    // Node's signal handles never keep the loop alive.
    const anchor = setInterval(ignore, LONGEST)
    return {
      setRef: (on) => void (on ? anchor.ref() : anchor.unref()),
      cancel: () => {
        clearInterval(anchor)
        relay.subscribers.delete(subscriber)
        if (relay.subscribers.size > 0) return
        relays.delete(name)
        process.off(name, relay.listener)
      }
    }
  },

  raise: (name) => unknown(name) ?? attempt(() => void process.kill(process.pid, name))
}
