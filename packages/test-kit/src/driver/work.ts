import type { WorkDriver } from "@effect-uv/core/driver/work"
import type { Process } from "../world/process.ts"

export const makeWork = (_process: Process): WorkDriver => ({})
