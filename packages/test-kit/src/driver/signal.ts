import type { SignalDriver } from "@effect-uv/core/driver/signal"
import type { Process } from "../world/process.ts"
import { kill } from "../world/process/kill.ts"

export const makeSignal = (process: Process): SignalDriver => ({
  subscribe: (signal, onSignal) => ({ setRef: () => {}, cancel: process.signals.handle(signal, onSignal) }),
  raise: (signal) => kill(process, process.pid, signal)
})
