import * as Dns from "@effect-uv/core/Dns"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Udp from "@effect-uv/core/Udp"
import { equal, fails } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"

const needingIPv6 = needing("IPv6", "EADDRNOTAVAIL", "EAFNOSUPPORT")

export const cases: ReadonlyArray<Case> = [
  test("a zone, by name or by index, is left out of an address that needs none", function* () {
    yield* needingIPv6(Tcp.listen({ host: "::1", port: 0 }))
    for (const host of ["::1%lo", "::1%1", "::1%0", "0:0::0001%01"]) {
      const server = yield* Tcp.listen({ host, port: 0 })
      const client = yield* Tcp.connect({ host, port: server.address.port, localAddress: host })
      const udp = yield* Udp.bind({ host })
      yield* udp.send("x", { host, port: udp.address.port })
      const seen = [server.address, client.localAddress, client.remoteAddress, udp.address, (yield* udp.receive).from]
      for (const address of seen) equal(address.host, "::1", host)
    }
  }),

  test("a zone that names no interface is ENODEV", function* () {
    const udp = yield* needingIPv6(Udp.bind({ host: "::1" }))
    for (const host of ["::1%none", "::1%no_such+one", "::1%2000000000", "::1%4294967297"]) {
      yield* fails(Tcp.listen({ host, port: 0 }), "ENODEV")
      yield* fails(Tcp.connect({ host, port: 9 }), "ENODEV")
      yield* fails(Tcp.connect({ host: "::1", port: 9, localAddress: host }), "ENODEV")
      yield* fails(Udp.bind({ host }), "ENODEV")
      yield* fails(udp.send("x", { host, port: 9 }), "ENODEV")
      yield* fails(udp.connect({ host, port: 9 }), "ENODEV")
      yield* fails(udp.setMulticastInterface(host), "ENODEV")
    }
  }),

  test("a link-local address needs a zone", function* () {
    yield* needingIPv6(Tcp.listen({ host: "::1", port: 0 }))
    yield* fails(Tcp.listen({ host: "fe80::1", port: 0 }), "EINVAL")
    yield* fails(Udp.bind({ host: "fe80::1" }), "EINVAL")
  }),

  test("a mapped address has one spelling, and reaches IPv4", function* () {
    yield* needingIPv6(Tcp.listen({ host: "::1", port: 0 }))
    const server = yield* Tcp.listen({ port: 0 })
    for (const host of ["::FFFF:7F00:1", "0:0:0:0:0:ffff:127.0.0.1"]) {
      const client = yield* Tcp.connect({ host, port: server.address.port })
      equal(client.remoteAddress, { host: "::ffff:127.0.0.1", port: server.address.port, family: 6 })
      equal((yield* server.accept).remoteAddress.host, "127.0.0.1")
      yield* fails(Tcp.listen({ host, port: 0, ipv6Only: true }), "EINVAL")
      yield* fails(Udp.bind({ host, ipv6Only: true }), "EINVAL")
    }
  }),

  test("reverse reads a mapped address as IPv4, whatever its zone", function* () {
    const expected = yield* Dns.reverse("127.0.0.1")
    for (const host of ["::FFFF:7F00:1", "::ffff:127.0.0.1%br_lan"]) equal(yield* Dns.reverse(host), expected, host)
  }),

  test("lookup reads the C library's older IPv4 forms, and no malformed IPv6 address", function* () {
    for (const name of ["127.0.0.01", "127.1", "0x7F.0.0.1", "0177.0.0.1", "2130706433"]) {
      equal(yield* Dns.lookup(name), [{ host: "127.0.0.1", family: 4 }], name)
    }
    for (const name of ["[::1]", "::1%", "::ffff:127.0.0.01"]) yield* fails(Dns.lookup(name), "EAI_NONAME")
    equal(yield* Dns.lookup("FE80::01%br_lan+1"), [{ host: "fe80::1%br_lan+1", family: 6 }])
  })
]
