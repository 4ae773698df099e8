import type { OsDriver } from "@effect-uv/core/driver/os"

export const os: OsDriver = {}
