import type { FsDriver } from "@effect-uv/core/driver/fs"

export const fs: FsDriver = {}
