import type { ProcessDriver } from "@effect-uv/core/driver/process"
import type { Process } from "../world/process.ts"

export const makeProcess = (_process: Process): ProcessDriver => ({})
