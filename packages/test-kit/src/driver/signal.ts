import type { SignalDriver } from "@effect-uv/core/driver/signal"
import type { Process } from "../world/process.ts"

export const makeSignal = (_process: Process): SignalDriver => ({})
