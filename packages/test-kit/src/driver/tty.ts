import type { TtyDriver } from "@effect-uv/core/driver/tty"
import type { Process } from "../world/process.ts"

export const makeTty = (_process: Process): TtyDriver => ({})
