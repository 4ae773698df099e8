import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import { execFile } from "node:child_process"
import { generateKeyPair, pbkdf2, scrypt } from "node:crypto"
import { Readable } from "node:stream"
import { buffer } from "node:stream/consumers"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import * as zlib from "node:zlib"
import { describe, expect, it } from "vitest"
import { rejection, simulate, sleep, timed } from "./support.ts"

const EMPTY_MODULE = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)
const text = Buffer.from("abc".repeat(20_000))
const [gzip, gunzip, hash] = [promisify(zlib.gzip), promisify(zlib.gunzip), promisify(scrypt)]
const wasm = () => new Response(EMPTY_MODULE, { headers: { "content-type": "application/wasm" } })

const works: Array<[string, () => Promise<unknown>]> = [
  ["gzip", async () => expect((await gunzip(await gzip(text))).equals(text)).toBe(true)],
  ["a zlib error", async () => expect((await rejection(gunzip(text))).code).toBe("Z_DATA_ERROR")],
  [
    "a brotli stream",
    () =>
      buffer(
        Readable.from([text, text]).pipe(
          zlib.createBrotliCompress({ params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 } })
        )
      )
  ],
  [
    "CompressionStream",
    () => new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer()
  ],
  ["scrypt", () => hash("a", "b", 8, { N: 1024 })],
  ["pbkdf2", () => promisify(pbkdf2)("a", "b", 1000, 8, "sha256")],
  ["generateKeyPair", () => promisify(generateKeyPair)("ed25519")],
  ["webcrypto", () => crypto.subtle.digest("SHA-256", text)],
  ["a webcrypto error", () => rejection(crypto.subtle.digest("none", text))],
  ["WebAssembly.compile", () => WebAssembly.compile(EMPTY_MODULE)],
  ["WebAssembly.instantiate", () => WebAssembly.instantiate(EMPTY_MODULE)],
  ["WebAssembly.instantiateStreaming", () => WebAssembly.instantiateStreaming(wasm())]
]

describe("real work", () => {
  it.each(works)("%s holds the clock, and ends in an order that the seed chooses", async (_, work) => {
    const race = async () => {
      const order: Array<number> = []
      setInterval(() => {}, 1)
      const took = await timed(() => Promise.all([0, 1, 2].map((i) => work().then(() => order.push(i)))))
      return `${order} in ${took} ms`
    }
    const seeds = [1, 2, 3, 4, 5]
    const orders = await Promise.all(seeds.map((seed) => simulate(race, { seed })))
    for (const seed of seeds) expect(await simulate(race, { seed })).toBe(orders[seed - 1])
    expect(new Set(orders).size).toBeGreaterThan(1)
    for (const order of orders) expect(order).toMatch(/ in 0 ms$/)
  })

  it("that separate events begin can end in either order", async () => {
    const race = () =>
      Promise.race(
        ["a", "b"].map((name) =>
          sleep(5)
            .then(() => gzip(name))
            .then(() => name)
        )
      )
    expect(new Set(await Promise.all([1, 2, 3, 4, 5, 6].map((seed) => simulate(race, { seed }))))).toEqual(
      new Set("ab")
    )
  })

  it("ends although the program polls for it", async () => {
    const poll = async () => {
      let isDone = false
      zlib.gzip(text, () => (isDone = true))
      while (!isDone) await new Promise(setImmediate)
    }
    expect(await simulate(() => timed(poll))).toBe(0)
  })

  it("is not delivered to a host that has crashed meanwhile", async () => {
    let isHeard = false
    await simulate(async (sim) => {
      const host = await sim.host("a", async () => {
        await sleep(1)
        zlib.gzip(text, () => (isHeard = true))
        void host.crash()
      })
      await sleep(10)
    })
    expect(isHeard).toBe(false)
  })

  it("settles a compilation that a library keeps, although its run has ended", async () => {
    let compiled: Promise<unknown> | undefined
    await simulate(() => {
      compiled = WebAssembly.compile(EMPTY_MODULE)
      process.exit(0)
    }).catch(() => {})
    expect(await simulate(() => compiled)).toBeInstanceOf(WebAssembly.Module)
  })
})

describe("modules", () => {
  it("a module that is imported during a run runs in the process that imports it", async () => {
    const load = async () => {
      setInterval(() => {}, 1000)
      const start = Date.now()
      return [(await import("./fixtures/ticker.ts")).loadedOn, Date.now() - start]
    }
    expect(await simulate(load)).toEqual(["main", 60_000])
  })

  it("the run that loads a package equals one that finds it loaded", () =>
    AsyncSim.checkDeterminism(async () => {
      setInterval(() => {}, 1)
      return [Object.keys(await import("effect/Trie")).length, await sleep(5, Date.now())]
    }))

  const print = async (...args: Array<string>) => {
    const script = fileURLToPath(new URL("./fixtures/print.ts", import.meta.url))
    const flags = ["--import=tsx", "--conditions=effect-uv-source"]
    return JSON.parse((await promisify(execFile)(process.execPath, [...flags, script, ...args])).stdout)
  }

  it("outside vitest, CommonJS that was loaded first is simulated, and its copies are with register", async () => {
    const [plain, registered] = await Promise.all([print(), print("register")])
    const end = Date.UTC(2030, 0, 1) + 120_000
    expect(plain.wrappedByImport).toBe(false)
    expect(plain.runs[0]).toMatchObject({ loadedOn: "main", late: [end, expect.any(String)] })
    expect(plain.runs[0].copied[0]).not.toBe(end)
    expect(registered.runs[0]).toEqual({ ...plain.runs[1], copied: [end, expect.any(String)] })
    expect(plain.complaint).toMatch(/copied from node:crypto.*\n +at .*library.cjs/)
    expect(registered.complaint).toBe(null)
    expect(registered.runs[1]).toEqual(registered.runs[0])
  })
})
