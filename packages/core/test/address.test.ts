import * as Address from "@effect-uv/core/Address"
import * as fc from "fast-check"
import { isIP, SocketAddress } from "node:net"
import { describe, expect, it } from "vitest"

const runs = { seed: 1, numRuns: 5_000 }
const pieces = [
  ":",
  "::",
  ".",
  "0",
  "1",
  "00",
  "01",
  "255",
  "256",
  "ffff",
  "fFfF0",
  "1.2.3.4",
  "%",
  "eth0",
  " ",
  "\n",
  "٣"
]
const nearMiss = fc.array(fc.constantFrom(...pieces), { maxLength: 16 }).map((parts) => parts.join(""))
const sparse = fc
  .array(fc.constantFrom(0, 0, 0, 1, 0xffff, 0xabc), { minLength: 8, maxLength: 8 })
  .map((words) => Uint8Array.from(words.flatMap((word) => [word >> 8, word & 255])))

describe("Address", () => {
  it("takes for an address what Node does", () => {
    const text = fc.oneof(nearMiss, fc.ipV4(), fc.ipV4Extended(), fc.ipV6(), fc.string())
    fc.assert(
      fc.property(text, (text) => Address.isIP(text) === isIP(text)),
      runs
    )
  })

  it("writes IPv6 as libuv does, and reads it back", () => {
    fc.assert(
      fc.property(sparse, (bytes) => {
        const text = Address.formatIP(bytes)
        expect(new SocketAddress({ address: text, family: "ipv6" }).address).toBe(text)
        expect(Address.parseIP(text)).toEqual(bytes)
      }),
      runs
    )
  })

  it("gives each address one spelling, and keeps its zone", () => {
    expect(Address.normalizeIP("0:0:0:0:0:0:0:1")).toBe("::1")
    expect(Address.normalizeIP("FE80:0::0001%eth0")).toBe("fe80::1%eth0")
    expect(Address.normalizeIP("::ffff:7f00:1")).toBe("::ffff:127.0.0.1")
    expect(Address.normalizeIP("localhost")).toBeUndefined()
  })

  it("refuses what is not text, is far too long or has the wrong size", () => {
    expect([undefined, null, 4, "1".repeat(1e6)].map(Address.isIP)).toEqual([0, 0, 0, 0])
    expect(Address.formatIP(new Uint8Array(5))).toBeUndefined()
  })
})
