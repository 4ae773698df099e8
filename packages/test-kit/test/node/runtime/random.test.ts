import * as crypto from "node:crypto"
import { promisify } from "node:util"
import { describe, expect, it } from "vitest"
import { simulate } from "./support.ts"

describe("random numbers", () => {
  it.each<[string, () => unknown]>([
    ["Math.random", () => Math.random()],
    ["randomUUID", () => crypto.randomUUID()],
    ["the global randomUUID", () => globalThis.crypto.randomUUID()],
    ["randomBytes", () => crypto.randomBytes(9)],
    ["randomBytes with a callback", () => promisify(crypto.randomBytes)(9)],
    ["randomFillSync", () => crypto.randomFillSync(new Uint32Array(3))],
    ["randomFill", () => promisify(crypto.randomFill)(Buffer.alloc(9))],
    ["randomInt", () => crypto.randomInt(2 ** 40)],
    ["randomInt with a callback", () => promisify(crypto.randomInt)(2 ** 40)],
    ["getRandomValues", () => crypto.getRandomValues(new Uint16Array(5))],
    ["the global getRandomValues", () => globalThis.crypto.getRandomValues(new BigInt64Array(2))]
  ])("%s follows the seed, and is real outside", async (_, draw) => {
    const twice = async () => [await draw(), await draw()]
    const first = await simulate(twice, { seed: 1 })
    expect(await simulate(twice, { seed: 1 })).toEqual(first)
    expect(await simulate(twice, { seed: 2 })).not.toEqual(first)
    expect(first[0]).not.toEqual(first[1])
    expect(await twice()).not.toEqual(await twice())
  })

  it("differ between hosts and between starts", async () => {
    const ids = new Set<string>()
    await simulate(async (sim) => {
      for (const name of ["a", "b"]) await (await sim.host(name, () => ids.add(crypto.randomUUID()))).restart()
    })
    expect(ids.size).toBe(4)
  })

  it("keep Node's ranges, formats and checks", () =>
    simulate(() => {
      expect(crypto.randomUUID()).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/)
      expect(new Set(Array.from({ length: 100 }, () => crypto.randomInt(-1, 2)))).toEqual(new Set([-1, 0, 1]))
      expect([...crypto.randomFillSync(new Uint32Array(4), 1, 2)].map(Boolean)).toEqual([false, true, true, false])
      const mean = Array.from({ length: 10_000 }, Math.random).reduce((a, b) => a + b) / 10_000
      expect(mean).toBeCloseTo(0.5, 1)
      expect(() => crypto.randomBytes(-1)).toThrow(RangeError)
      expect(() => crypto.randomInt(3, 3)).toThrow(RangeError)
      expect(() => crypto.getRandomValues(new Uint8Array(65_537))).toThrow()
    }))
})
