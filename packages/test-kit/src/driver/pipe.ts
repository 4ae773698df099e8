import type { PipeDriver } from "@effect-uv/core/driver/pipe"
import type { Process } from "../world/process.ts"

export const makePipe = (_process: Process): PipeDriver => ({})
