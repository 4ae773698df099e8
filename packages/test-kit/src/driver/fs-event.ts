import type { FsEventDriver } from "@effect-uv/core/driver/fs-event"
import type { Process } from "../world/process.ts"

export const makeFsEvent = (_process: Process): FsEventDriver => ({})
