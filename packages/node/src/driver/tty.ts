import type { TtyDriver } from "@effect-uv/core/driver/tty"

export const tty: TtyDriver = {}
