import type { OsDriver } from "@effect-uv/core/driver/os"
import type { Process } from "../world/process.ts"

export const makeOs = (_process: Process): OsDriver => ({})
