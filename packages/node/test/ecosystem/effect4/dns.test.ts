import * as Fs from "@effect-uv/core/Fs"
import * as Udp from "@effect-uv/core/Udp"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as NodeDns from "@effect/platform-node/NodeDns"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { AddressResolver } from "effect/net/AddressResolver"
import { Dns } from "effect/net/Dns"
import { describe, expect, it } from "vitest"
import { parity } from "../parity.ts"
import { expectOneDigestPerSeed, onBoth, simulated } from "../support.ts"
import { nameServer } from "./name-server.ts"

const Make = Context.Service("Make")
const same = parity({ stock: Layer.succeed(Make, NodeDns.make), ours: Layer.succeed(Make, UvPlatform.makeDns) })

const resolver = (options = {}) =>
  Effect.flatMap(nameServer(), (server) => Effect.flatMap(Make, (make) => make({ nameServers: [server], ...options })))
const shown = (effect) =>
  Effect.match(effect, { onSuccess: (found) => found.join(", "), onFailure: ({ reason }) => reason })

describe("Dns", () => {
  const records = [
    "A 192.0.2.1, A 192.0.2.2",
    "AAAA 2001:db8::1",
    'CAA 128 issue "ca.test"',
    "CNAME alias.test.",
    "MX 10 mail.zone.test.",
    'NAPTR 1 2 "s" "SIP+D2U" "" sip.test.',
    "NS ns.test.",
    "PTR host.test.",
    "SOA ns.test. first\\.last.test. 7 60 30 3000000000 5",
    "SRV 1 2 8080 web.test.",
    'TXT "one" "tw\\195\\182"'
  ]
  same("each type of record", records, function* () {
    const dns = yield* resolver()
    return yield* Effect.forEach(records, (record) => shown(dns.resolve("zone.test", record.split(" ")[0])))
  })

  same("lookup and reverse", ["127.0.0.1", "host.test.", "host.test.", "BadName"], function* () {
    const dns = yield* resolver()
    const calls = [
      dns.lookup("localhost", { family: "IPv4" }),
      dns.reverse("192.0.2.1"),
      dns.reverse("2001:db8::1"),
      dns.lookup("a b")
    ]
    return yield* Effect.forEach(calls, shown)
  })

  same("a long answer comes over TCP, and a stray one is ignored", [9, records[0]], function* () {
    const dns = yield* resolver()
    return [(yield* dns.resolve("long.test", "TXT"))[0].chunks.length, yield* shown(dns.resolve("stray.test", "A"))]
  })

  const failures = { missing: "NotFound", empty: "NotFound", failing: "ServerFailure", refusing: "Refused" }
  same("failures", Object.values(failures), function* () {
    const dns = yield* resolver()
    return yield* Effect.forEach(Object.keys(failures), (label) => shown(dns.resolve(`${label}.test`, "A")))
  })

  same("silence", "Timeout", function* () {
    return yield* shown((yield* resolver({ timeout: 10, tries: 1 })).resolve("silent.test", "A"))
  })

  same("a server that is down is passed over", ["Refused", records[1]], function* () {
    // A connected socket keeps the port, and refuses what comes from anybody but its peer.
    const down = yield* Effect.tap(Udp.bind({ host: "127.0.0.1" }), (socket) => socket.connect(socket.address))
    const nameServers = [`127.0.0.1:${down.address.port}`, yield* nameServer()]
    return yield* Effect.forEach([nameServers.slice(0, 1), nameServers], (nameServers) =>
      Effect.flatMap(resolver({ nameServers }), (dns) => shown(dns.resolve("zone.test", "AAAA")))
    )
  })

  same("a name server must be an address", "NetAddressError", function* () {
    return (yield* Effect.flip(resolver({ nameServers: ["no address"] })))._tag
  })
})

describe("Dns, beyond platform-node", () => {
  const ours = Effect.provideService(resolver(), Make, UvPlatform.makeDns)

  onBoth("TLSA on every Node, and malformed answers", function* () {
    const dns = yield* ours
    const calls = [dns.resolve("zone.test", "TLSA"), dns.resolve("cut.test", "A"), dns.resolve("loop.test", "NS")]
    expect(yield* Effect.forEach(calls, shown)).toEqual(["TLSA 3 1 1 ABCD", "InvalidResponse", "InvalidResponse"])
  })

  it("random ids do not reach the digest", () =>
    expectOneDigestPerSeed(
      Effect.flatMap(ours, (dns) => dns.resolve("long.test", "TXT")),
      {}
    ))

  simulated("/etc/resolv.conf names the servers, and how long to wait", function* () {
    yield* nameServer(53)
    yield* Fs.mkdir("/etc", { recursive: true })
    yield* Fs.writeFile(
      "/etc/resolv.conf",
      "#nameserver 10.9.9.9\nnameserver 127.0.0.1\noptions timeout:2 attempts:3\n"
    )
    const dns = yield* Effect.provide(Dns, UvPlatform.layerDns)
    expect(yield* shown(dns.resolve("zone.test", "NS"))).toBe("NS ns.test.")
    const start = yield* Clock.currentTimeMillis
    expect(yield* shown(dns.resolve("silent.test", "A"))).toBe("Timeout")
    expect(Math.round(((yield* Clock.currentTimeMillis) - start) / 1000)).toBe(6)
  })

  simulated("with no name server the simulator's hosts have their names, and zones their indexes", function* () {
    yield* Sim.host("db", Effect.never)
    const services = yield* Layer.build(Layer.provideMerge(UvPlatform.layerAddressResolver, UvPlatform.layerDns))
    const [dns, addresses] = [Context.get(services, Dns), Context.get(services, AddressResolver)]
    const [ip] = yield* dns.lookup("db", { family: "IPv4" })
    const calls = [
      dns.resolve("db", "A"),
      dns.reverse(ip),
      dns.resolve("db", "MX"),
      dns.lookup("nobody"),
      addresses.resolve("db:80", { family: "IPv4" }),
      addresses.resolve("[fe80::1%eth0]:80")
    ]
    expect(yield* Effect.forEach(calls, shown)).toEqual([
      `A ${ip}`,
      "db.",
      "Unsupported",
      "NotFound",
      `${ip}:80`,
      "[fe80::1%2]:80"
    ])
  })
})
