/** The socket options of multicast, whose values are structs. */
import { type Failure, isFailure } from "@effect-uv/core/driver/failure"
import type { MembershipRequest } from "@effect-uv/core/driver/udp"
import { C, Struct } from "./abi.ts"
import { encodeForCall, encodeIp, zoneIndex } from "./sockaddr.ts"
import { setsockopt } from "./socket.ts"

const { group_source_req, ip_mreq, ip_mreq_source, ipv6_mreq } = Struct

type Member = readonly [offset: number, value: Buffer | number | Failure]

const setStruct = (
  fd: number,
  level: number,
  option: number,
  size: number,
  members: ReadonlyArray<Member>
): Failure | undefined => {
  const struct = Buffer.alloc(size)
  for (const [offset, value] of members) {
    if (isFailure(value)) return value
    if (typeof value === "number") struct.writeUInt32LE(value, offset)
    else struct.set(value, offset)
  }
  return setsockopt(fd, level, option, struct)
}

const setMembership4 = (fd: number, request: MembershipRequest): Failure | undefined => {
  const { join, source } = request
  const members: Array<Member> = [
    [ip_mreq.imr_multiaddr, encodeIp(request.group, 4)],
    [ip_mreq.imr_interface, encodeIp(request.interface ?? "0.0.0.0", 4)]
  ]
  if (source === undefined) {
    return setStruct(fd, C.IPPROTO_IP, join ? C.IP_ADD_MEMBERSHIP : C.IP_DROP_MEMBERSHIP, ip_mreq.size, members)
  }
  members.push([ip_mreq_source.imr_sourceaddr, encodeIp(source, 4)])
  const option = join ? C.IP_ADD_SOURCE_MEMBERSHIP : C.IP_DROP_SOURCE_MEMBERSHIP
  return setStruct(fd, C.IPPROTO_IP, option, ip_mreq_source.size, members)
}

const setMembership6 = (fd: number, request: MembershipRequest): Failure | undefined => {
  const { group, join, source } = request
  const index = zoneIndex(request.interface ?? "::")
  if (source === undefined) {
    return setStruct(fd, C.IPPROTO_IPV6, join ? C.IPV6_ADD_MEMBERSHIP : C.IPV6_DROP_MEMBERSHIP, ipv6_mreq.size, [
      [ipv6_mreq.ipv6mr_multiaddr, encodeIp(group, 6)],
      [ipv6_mreq.ipv6mr_interface, index]
    ])
  }
  const option = join ? C.MCAST_JOIN_SOURCE_GROUP : C.MCAST_LEAVE_SOURCE_GROUP
  return setStruct(fd, C.IPPROTO_IPV6, option, group_source_req.size, [
    [group_source_req.gsr_interface, index],
    [group_source_req.gsr_group, encodeForCall({ host: group, port: 0, family: 6 })],
    [group_source_req.gsr_source, encodeForCall({ host: source, port: 0, family: 6 })]
  ])
}

/** Joins or leaves a group, for every source or for one. */
export const setMembership = (fd: number, request: MembershipRequest): Failure | undefined =>
  (request.group.includes(":") ? setMembership6 : setMembership4)(fd, request)

/** Chooses the interface that multicast leaves by: an IPv4 address, or an IPv6 address with a zone. */
export const setMulticastInterface = (fd: number, address: string): Failure | undefined =>
  address.includes(":")
    ? setStruct(fd, C.IPPROTO_IPV6, C.IPV6_MULTICAST_IF, 4, [[0, zoneIndex(address)]])
    : setStruct(fd, C.IPPROTO_IP, C.IP_MULTICAST_IF, 4, [[0, encodeIp(address, 4)]])
