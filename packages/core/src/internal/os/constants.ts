/** Linux's address families and their numbers. */
export const addressFamilies = {
  AF_UNSPEC: 0,
  AF_UNIX: 1,
  AF_INET: 2,
  AF_AX25: 3,
  AF_IPX: 4,
  AF_APPLETALK: 5,
  AF_ATMPVC: 8,
  AF_X25: 9,
  AF_INET6: 10,
  AF_NETLINK: 16,
  AF_PACKET: 17
} as const

/** Linux's socket types and their numbers. */
export const socketTypes = { SOCK_STREAM: 1, SOCK_DGRAM: 2, SOCK_RAW: 3, SOCK_RDM: 4, SOCK_SEQPACKET: 5 } as const

/** libuv's names for priorities. */
export const priorities = { low: 19, belowNormal: 10, normal: 0, aboveNormal: -7, high: -14, highest: -20 } as const
