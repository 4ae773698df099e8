import type { ProcessDriver } from "@effect-uv/core/driver/process"

export const process: ProcessDriver = {}
