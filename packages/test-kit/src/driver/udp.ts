import type { UdpDriver } from "@effect-uv/core/driver/udp"
import type { Process } from "../world/process.ts"

export const makeUdp = (_process: Process): UdpDriver => ({})
