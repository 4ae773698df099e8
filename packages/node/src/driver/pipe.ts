import type { PipeDriver } from "@effect-uv/core/driver/pipe"

export const pipe: PipeDriver = {}
