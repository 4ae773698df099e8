export type UdpDriver = object
