import type { FsEventDriver } from "@effect-uv/core/driver/fs-event"

export const fsEvent: FsEventDriver = {}
