import { execFile } from "node:child_process"
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { describe, expect, it } from "vitest"
import { extract, pagesOf } from "../scripts/doc-blocks.ts"

const root = fileURLToPath(new URL("..", import.meta.url))
const folder = join(root, "out/docs")
const blocks = extract(root, folder)

const run = (tool, args, cwd) =>
  new Promise((resolve) => {
    const options = { cwd, timeout: 280_000 }
    const child = execFile(join(root, "node_modules/.bin", tool), args, options, (error, stdout, stderr) =>
      resolve(error === null ? "passed" : `${error.message}\n${stdout}${stderr}`)
    )
    child.stdin.end()
  })

describe("the manual", { timeout: 300_000 }, () => {
  it("has code that compiles", async () => {
    const config = {
      extends: "../../tsconfig.json",
      compilerOptions: { noUnusedLocals: false, noUnusedParameters: false, incremental: false, tsBuildInfoFile: null },
      include: ["."],
      exclude: []
    }
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config))
    expect(blocks.length).toBeGreaterThan(0)
    expect(await run("tsc", ["-p", folder], root)).toBe("passed")
  })

  it.each(blocks.filter(({ kind }) => kind === "program"))("runs $place", async ({ file }) => {
    const cwd = mkdtempSync(join(tmpdir(), "effect-uv-docs-"))
    const result = await run("tsx", ["--conditions=effect-uv-source", file], cwd)
    rmSync(cwd, { recursive: true })
    expect(result).toBe("passed")
  })

  it("has tests that pass", async () => {
    const conditions = ["effect-uv-source"]
    const config = { resolve: { conditions }, ssr: { resolve: { conditions } }, test: { testTimeout: 60_000 } }
    writeFileSync(join(folder, "vitest.config.js"), `export default ${JSON.stringify(config)}`)
    const files = blocks.filter(({ kind }) => kind === "test").map(({ file }) => file)
    expect(await run("vitest", ["run", "--root", folder, ...files], folder)).toBe("passed")
  })

  it.each(pagesOf(root))("has no broken link in %s", (page) => {
    const prose = readFileSync(join(root, page), "utf8").replace(/^```.*?^```$|`[^`\n]*`/gms, "")
    const targets = Array.from(prose.matchAll(/\]\((?!\w+:|#)([^)#]+)/g), (match) => match[1])
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([])
  })
})
