import * as Dns from "@effect-uv/core/Dns"
import * as Effect from "#effect/Effect"
import { equal, fails, matches, ok } from "./assert.ts"
import { type Case, test } from "./case.ts"

// Only names that no resolver sends to the network: localhost over IPv4, literals and malformed names.
const localhost = Dns.lookup("localhost", { family: 4 })

export const cases: ReadonlyArray<Case> = [
  test("localhost resolves, ten times at once", function* () {
    for (const found of yield* Effect.replicateEffect(localhost, 10, { concurrency: "unbounded" })) {
      equal(found, [{ host: "127.0.0.1", family: 4 }])
    }
  }),

  test("a name that cannot exist is EAI_NONAME", function* () {
    const error = yield* fails(Dns.lookup("a..b"), "EAI_NONAME")
    equal([error.errno, error.message], [-3008, "getaddrinfo EAI_NONAME a..b: unknown node or service"])
    yield* fails(Dns.lookup("nothing.invalid"), "EAI_NONAME")
  }),

  test("an address stands for itself, in its own family", function* () {
    equal(yield* Dns.lookup("0:0:0:0:0:0:0:1"), [{ host: "::1", family: 6 }])
    yield* fails(Dns.lookup("127.0.0.1", { family: 6 }), "EAI_ADDRFAMILY")
    equal(yield* Dns.lookup("127.0.0.1", { family: 6, hints: ["v4Mapped"] }), [{ host: "::ffff:127.0.0.1", family: 6 }])
    yield* fails(Dns.lookup("localhost", { hints: ["numericHost"] }), "EAI_NONAME")
  }),

  test("a service gives each address its port", function* () {
    equal(yield* Dns.lookup("127.0.0.1", { service: "https" }), [{ host: "127.0.0.1", family: 4, port: 443 }])
    equal(yield* Dns.lookup(null, { service: 80, family: 4, hints: ["passive"] }), [
      { host: "0.0.0.0", family: 4, port: 80 }
    ])
    yield* fails(Dns.lookup("127.0.0.1", { service: "no-such-service" }), "EAI_SERVICE")
  }),

  test("reverse names the loopback address and a well-known port", function* () {
    const { hostname, service } = yield* Dns.reverse({ host: "127.0.0.1", port: 80 })
    ok(hostname.length > 0, "the host has a name")
    equal(service, "http")
  }),

  test("bad arguments are EINVAL, and named", function* () {
    for (const name of [null, "", "localhost\0x", "x".repeat(300)]) {
      matches((yield* fails(Dns.lookup(name), "EINVAL")).message, /\(name must be/)
    }
    matches((yield* fails(Dns.reverse("localhost"), "EINVAL")).message, /\(host must be an IP address/)
  })
]
