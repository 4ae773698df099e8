/** UDP sockets on the native path. */
import type { Address } from "@effect-uv/core/Address"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { BindRequest, MembershipRequest, UdpSocketDriver } from "@effect-uv/core/driver/udp"
import { C } from "../native/abi.ts"
import { orClose } from "../native/fd.ts"
import { setMembership, setMulticastInterface } from "../native/multicast.ts"
import * as Socket from "../native/socket.ts"
import { FdDatagram } from "./udp-fd.ts"

class FdUdp extends FdDatagram<Address> implements UdpSocketDriver {
  /** Linux takes back a port that it chose when the socket disconnects, so it is bound again. */
  override disconnect(): Failure | undefined {
    const now = super.disconnect() ?? this.localAddress()
    if (isFailure(now)) return now
    return now.port === 0 ? Socket.bind(this.fd, { ...now, port: this.address.port }) : undefined
  }

  setBroadcast(on: boolean): Result<void> {
    return Socket.setsockopt(this.fd, C.SOL_SOCKET, C.SO_BROADCAST, Number(on))
  }

  setTTL(hops: number): Result<void> {
    return this.setIpOption(C.IP_TTL, C.IPV6_UNICAST_HOPS, hops)
  }

  setMulticastTTL(hops: number): Result<void> {
    return this.setIpOption(C.IP_MULTICAST_TTL, C.IPV6_MULTICAST_HOPS, hops)
  }

  setMulticastLoopback(on: boolean): Result<void> {
    return this.setIpOption(C.IP_MULTICAST_LOOP, C.IPV6_MULTICAST_LOOP, Number(on))
  }

  setMulticastInterface(address: string): Result<void> {
    return setMulticastInterface(this.fd, address)
  }

  setMembership(request: MembershipRequest): Result<void> {
    return setMembership(this.fd, request)
  }

  protected override onFault(): void {
    super.onFault()
    this.reader.discardErrors()
  }

  private setIpOption(v4: number, v6: number, value: number): Result<void> {
    return this.address.family === 4
      ? Socket.setsockopt(this.fd, C.IPPROTO_IP, v4, value)
      : Socket.setsockopt(this.fd, C.IPPROTO_IPV6, v6, value)
  }
}

export const isUdp = ({ domain, type }: Socket.SocketKind): boolean =>
  type === C.SOCK_DGRAM && (domain === C.AF_INET || domain === C.AF_INET6)

/** Takes over a UDP socket, and binds it if it has no port. After a failure the descriptor is still the caller's. */
export const udpSocketOn = (fd: number): Result<UdpSocketDriver> => {
  const kind = Socket.socketKind(fd)
  if (isFailure(kind)) return kind
  if (!isUdp(kind)) return new Failure("EINVAL", `fd ${fd} is not a UDP socket`)
  const name = Socket.getsockname(fd) as Result<Address>
  if (isFailure(name)) return name
  return (name.port === 0 ? Socket.bind(fd, name) : undefined) ?? new FdUdp(fd).open()
}

export const bindNative = ({
  address,
  ipv6Only,
  recvErr,
  reuseAddr,
  reusePort
}: BindRequest): Result<UdpSocketDriver> =>
  orClose(Socket.socket(Socket.domainOf(address), C.SOCK_DGRAM), (fd) => {
    const turnOn = (isWanted: boolean, level: number, option: number): Failure | undefined =>
      isWanted ? Socket.setsockopt(fd, level, option, 1) : undefined
    return (
      turnOn(reuseAddr, C.SOL_SOCKET, C.SO_REUSEADDR) ??
      turnOn(reusePort, C.SOL_SOCKET, C.SO_REUSEPORT) ??
      // Off has to be set too, since `net.ipv6.bindv6only` gives the default.
      (address.family === 6 ? Socket.setsockopt(fd, C.IPPROTO_IPV6, C.IPV6_V6ONLY, Number(ipv6Only)) : undefined) ??
      turnOn(recvErr, C.IPPROTO_IP, C.IP_RECVERR) ??
      turnOn(recvErr && address.family === 6, C.IPPROTO_IPV6, C.IPV6_RECVERR) ??
      Socket.bind(fd, address) ??
      new FdUdp(fd).open()
    )
  })
