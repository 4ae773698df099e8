import type { UdpDriver } from "@effect-uv/core/driver/udp"

export const udp: UdpDriver = {}
