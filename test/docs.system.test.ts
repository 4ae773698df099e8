import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import { execFile } from "node:child_process"
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { describe, expect, it } from "vitest"
import { extract, pagesOf } from "../scripts/doc-blocks.ts"

// On Effect 4 the workspace is effect4/. The pages are read where they are, beside all that they link to.
const workspace = fileURLToPath(new URL("..", import.meta.url))
const root = EFFECT_MAJOR === 4 ? join(workspace, "..") : workspace
const folder = join(workspace, "out/docs")
const blocks = extract(root, folder, EFFECT_MAJOR)

const bin = (tool) => join(workspace, "node_modules/.bin", tool)

/** Newer versions of Node strip types themselves. */
const nodeFlags = [
  "--conditions=effect-uv-source",
  ...(process.features.typescript ? [] : [`--import=${pathToFileURL(createRequire(import.meta.url).resolve("tsx"))}`])
]

const run = (command, args, cwd) =>
  new Promise((resolve) => {
    const env = { ...process.env, NODE_COMPILE_CACHE: join(workspace, "node_modules/.cache/docs") }
    const child = execFile(command, args, { cwd, env, timeout: 280_000 }, (error, stdout, stderr) =>
      resolve(error === null ? "passed" : `${error.message}\n${stdout}${stderr}`)
    )
    child.stdin.end()
  })

describe(`the manual, on Effect ${EFFECT_MAJOR},`, { timeout: 300_000 }, () => {
  it("has code that compiles", async () => {
    const config = {
      extends: "../../tsconfig.json",
      compilerOptions: { noUnusedLocals: false, noUnusedParameters: false, incremental: false, tsBuildInfoFile: null },
      include: ["."],
      exclude: []
    }
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config))
    expect(blocks.length).toBeGreaterThan(0)
    expect(await run(bin("tsc"), ["-p", folder], workspace)).toBe("passed")
  })

  // From effect4/, Node would find a package of Effect 3's in the folder above.
  it("imports only packages that go with this Effect", () => {
    const strangers = blocks.flatMap(({ code, place }) =>
      Array.from(code.matchAll(/from "(@effect\/[\w-]+|#[^"]*)/g), (match) => match[1])
        .filter((name) => !existsSync(join(workspace, "node_modules", name)))
        .map((name) => `${place}: ${name}`)
    )
    expect(strangers).toEqual([])
  })

  it.each(blocks.filter(({ kind }) => kind === "program"))("runs $place", async ({ file }) => {
    const cwd = mkdtempSync(join(tmpdir(), "effect-uv-docs-"))
    const result = await run(process.execPath, [...nodeFlags, join(folder, file)], cwd)
    rmSync(cwd, { recursive: true })
    expect(result).toBe("passed")
  })

  it("has tests that pass", async () => {
    const conditions = ["effect-uv-source"]
    const config = { resolve: { conditions }, ssr: { resolve: { conditions } }, test: { testTimeout: 60_000 } }
    writeFileSync(join(folder, "vitest.config.js"), `export default ${JSON.stringify(config)}`)
    const files = blocks.filter(({ kind }) => kind === "test").map(({ file }) => join(folder, file))
    expect(await run(bin("vitest"), ["run", "--root", folder, ...files], folder)).toBe("passed")
  })

  it.each(pagesOf(root))("has no broken link in %s", (page) => {
    const prose = readFileSync(join(root, page), "utf8").replace(/^```.*?^```$|`[^`\n]*`/gms, "")
    const targets = Array.from(prose.matchAll(/\]\((?!\w+:|#)([^)#]+)/g), (match) => match[1])
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([])
  })
})
