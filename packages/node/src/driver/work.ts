import type { WorkDriver } from "@effect-uv/core/driver/work"

export const work: WorkDriver = {}
