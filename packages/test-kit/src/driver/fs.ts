import type { FsDriver } from "@effect-uv/core/driver/fs"
import type { Process } from "../world/process.ts"

export const makeFs = (_process: Process): FsDriver => ({})
