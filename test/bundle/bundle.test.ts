import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync, copyFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { runInNewContext } from "node:vm"
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest"
import { isNativeAvailable, KOFFI_VERSION } from "../../packages/node/src/native/load.ts"
import { bundle, makeFolder, run, sourceOf } from "./support.ts"
import { BUNDLED } from "../support/effects.ts"

const nodePackage = fileURLToPath(new URL("../../packages/node", import.meta.url))
const ANSWERS = [42, "--a,b --a,b ENOENT", "listener", "tcp", 7]
const ADVICE = "bundle the module as an entry point of its own"
const BROWSER =
  "document window location history matchMedia ResizeObserver requestAnimationFrame addEventListener devicePixelRatio getComputedStyle onhashchange onresize".split(
    " "
  )

/** Many projects have it, for dependencies that call `require`. */
const banner = {
  js: 'import { createRequire } from "module"; import { fileURLToPath } from "url"; const require = createRequire(import.meta.url);'
}

describe.each([
  ["ESM", { format: "esm", banner }],
  ["minified CommonJS with keepNames", { format: "cjs", minify: true, keepNames: true }]
])("a bundle in %s", (_, options) => {
  const extension = options.format === "esm" ? "mjs" : "cjs"
  let folder, packages
  const file = (name) => join(folder, `${name}.${extension}`)

  beforeAll(async () => {
    folder = makeFolder()
    packages = await bundle(folder, ["main", "jobs", "layered", "unguarded", "unguarded-exports", "simulated"], options)
  }, 60_000)
  afterAll(() => rmSync(folder, { recursive: true }))

  /** A copy of the main program, in a folder of its own with these links in its `node_modules`. */
  const installed = (links) => {
    const app = makeFolder()
    onTestFinished(() => rmSync(app, { recursive: true }))
    for (const [name, target] of Object.entries(links)) {
      mkdirSync(dirname(join(app, "node_modules", name)), { recursive: true })
      symlinkSync(target, join(app, "node_modules", name))
    }
    copyFileSync(file("main"), join(app, `main.${extension}`))
    return join(app, `main.${extension}`)
  }

  it("takes in no optional peer, and not koffi", () => {
    expect([...packages].filter((name) => /^@effect|koffi|vitest/.test(name))).toEqual(BUNDLED)
  })

  it("runs sockets and functions on threads with nothing installed, and gives no false openedAt", async () => {
    expect(await run([file("main"), "alone"])).toEqual({ echo: "echo", run: 6, spawn: 9, random: 4 })
  })

  it.each([
    ["its own exports", "main"],
    ["a second bundle with no drivers", "jobs"],
    ["a second bundle with its own layer", "layered"]
  ])("gives a thread and a child %s", async (_, name) => {
    expect(await run([file("main"), "module", file(name)])).toEqual(ANSWERS)
  })

  it("gives them a file that is not bundled", async () => {
    const args = ["--conditions=effect-uv-source", "--import=tsx", file("main"), "fork", sourceOf("jobs")]
    expect(await run(args)).toEqual(ANSWERS.slice(1))
  })

  it("is a module for a parent that is not bundled", async () => {
    const args = ["--conditions=effect-uv-source", "--import=tsx", sourceOf("main"), "module", file("layered")]
    expect(await run(args, { EFFECT_UV_NATIVE: "0" })).toEqual(ANSWERS)
  })

  it("says how to bundle a module that is missing", async () => {
    expect(await run([file("main"), "mistakes"])).toEqual([
      expect.stringMatching(`ENOENT.*${ADVICE}`),
      expect.stringMatching(`ENOENT.*${ADVICE}`),
      expect.stringMatching("EINVAL.*CommonJS bundle has no import.meta.url"),
      expect.stringMatching("EINVAL.*CommonJS bundle has no import.meta.url"),
      expect.stringMatching(`EINVAL.*no function named none.*${ADVICE}`)
    ])
  })

  it.each([
    ["has no exports", "unguarded", "EINVAL.*only its entry point's exports"],
    ["would start its program again", "unguarded-exports", "starts its program again"]
  ])("refuses itself as a module if it %s", async (_, name, words) => {
    const results = await run([file(name)], { SELF: pathToFileURL(file(name)).href })
    expect(results).toEqual(Array(3).fill(expect.stringMatching(`${words}.*${ADVICE}`)))
  })

  describe.skipIf(!isNativeAvailable())("and the native path (needs koffi)", () => {
    it("says how to install koffi, in the version of package.json", async () => {
      const { optionalDependencies } = JSON.parse(readFileSync(join(nodePackage, "package.json"), "utf8"))
      expect(KOFFI_VERSION).toBe(optionalDependencies.koffi)
      expect(await run([file("main"), "native"])).toMatch(`install koffi@${KOFFI_VERSION} in the bundle's folder`)
    })

    it("finds koffi beside it, and beside the package as pnpm installs it", async () => {
      for (const links of [{ koffi: join(nodePackage, "node_modules/koffi") }, { "@effect-uv/node": nodePackage }]) {
        expect(await run([installed(links), "native"])).toBe("native")
      }
    })

    it("shares it with a child that is a second bundle", async () => {
      expect(await run([installed({ "@effect-uv/node": nodePackage }), "module", file("jobs")])).toEqual(ANSWERS)
    })

    it("refuses another major version of koffi", async () => {
      mkdirSync(join(folder, "old"))
      writeFileSync(join(folder, "old/index.js"), 'exports.version = "2.9.0"')
      expect(await run([installed({ koffi: join(folder, "old") }), "native"])).toMatch(/ENOTSUP.*found 2\.9\.0/)
    })
  })

  it("runs the simulator, whose page needs nothing of the bundle", async () => {
    const { page, result } = await run([file("simulated")])
    expect(result).toBe("hello 2")
    // A document that takes any call: the script's functions then run, and a name that they lack would throw.
    const saved = /<script id="trace"[^>]*>(.*?)<\/script>/s.exec(page)[1]
    let uses = 0
    const special = { textContent: saved, [Symbol.toPrimitive]: () => 100, [Symbol.iterator]: () => [].values() }
    const any = new Proxy(function () {}.bind(), {
      get: (_, key) => (uses++, special[key] ?? any),
      set: () => true,
      apply: () => any,
      construct: () => any
    })
    const globals = Object.fromEntries(BROWSER.map((name) => [name, any]))
    runInNewContext(/<script>(.*)<\/script>/s.exec(page)[1], { ...globals, TextDecoder })
    expect(uses).toBeGreaterThan(50)
  })
})

it("NodeHttp loads in an ESM bundle with no banner, and leaves no global require", async () => {
  const folder = makeFolder()
  onTestFinished(() => rmSync(folder, { recursive: true }))
  await bundle(folder, ["http"], { format: "esm", minify: true })
  expect(await run([join(folder, "http.mjs")])).toEqual({ layerServer: "function", require: "undefined" })
}, 60_000)
