import type { SignalDriver } from "@effect-uv/core/driver/signal"

export const signal: SignalDriver = {}
