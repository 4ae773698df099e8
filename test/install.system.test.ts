import { execFile } from "node:child_process"
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { promisify } from "node:util"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { modulesOf, PACKAGES, ROOT as WORKSPACE } from "../scripts/modules.ts"

const ROOT = EFFECT_MAJOR === 3 ? WORKSPACE : join(WORKSPACE, "..")

const MINUTES = 60_000
const work = mkdtempSync(join(tmpdir(), "effect-uv-install-"))
const checkout = join(work, "effect-uv")
const tarball = (name) => join(work, "npm/vendor", `effect-uv-${name}-${EFFECT_MAJOR === 3 ? "0.1.0" : "4.0.0"}.tgz`)

// The variables that pnpm gives its scripts would tie the commands below to this workspace.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|userconfig|cache))|pnpm_|VITEST|NODE_PATH)/.test(name)
  )
)
const run = (cwd, file, ...args) =>
  promisify(execFile)(file, args, { cwd, env, maxBuffer: 2 ** 26 }).then(
    ({ stderr, stdout }) => (file === "bash" ? stdout + stderr : stdout),
    (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`))
  )
const pnpm = (cwd, ...args) => run(cwd, "npx", "-y", "pnpm@10", ...args)

const readme = readFileSync(join(ROOT, "README.md"), "utf8")
const blocks = (language) =>
  Array.from(readme.matchAll(new RegExp(`^\`{3}${language}\\n(.*?)^\`{3}$`, "gms")), (match) => match[1])
const [example, simulatorTest] = blocks("ts")

/** Runs the README's shell block that has this command, for this Effect. */
const follow = (folder, command) => {
  const script = blocks("sh").find(
    (block) => block.includes(`\n${command} `) && block.includes(`effect@${EFFECT_MAJOR}`)
  )
  const prelude = `pnpm() { npx -y pnpm@10 "$@"; }\n`
  return run(folder, "bash", "-ec", prelude + script.replace("/path/to/effect-uv", checkout))
}

const NEEDS_KOFFI = `
import { Pipe } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { Effect } from "effect"
const pair = Effect.match(Pipe.anonymous(), { onSuccess: () => "paired", onFailure: (error) => error.message })
console.log(await Effect.runPromise(pair.pipe(Effect.scoped, Effect.provide(NodeUv.layer))))`

const TOOLS =
  EFFECT_MAJOR === 3
    ? ["tsx@4", "vitest@3", "vite@6", "typescript@5.9", "@types/node@20"]
    : ["tsx@4", "vitest@5", "typescript@5.9"]

/** Imports every public module but those that need an optional peer. */
const EVERY_MODULE = PACKAGES.flatMap((name) =>
  modulesOf(name)
    .filter(
      (module) => !["NodeHttp", "Vitest", ...(EFFECT_MAJOR === 3 ? ["UvCluster", "SimCluster"] : [])].includes(module)
    )
    .map((module) => `import "@effect-uv/${name}/${module}"\n`)
).join("")

const project = (name) => {
  const folder = join(work, name)
  mkdirSync(folder)
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }))
  writeFileSync(join(folder, "example.ts"), example)
  writeFileSync(join(folder, "example.test.ts"), simulatorTest)
  writeFileSync(join(folder, "modules.ts"), EVERY_MODULE)
  writeFileSync(join(folder, "pair.js"), NEEDS_KOFFI)
  return folder
}

const works = async (folder) => {
  expect(await run(folder, "npx", "tsx", "example.ts")).toBe("hello\nhello\n")
  expect(await run(folder, "npx", "vitest", "run", "--no-color")).toMatch(/Tests +\d+ passed/)
  return run(folder, "node", "pair.js")
}

const worksWithAndWithoutKoffi = async (folder) => {
  expect(await works(folder)).toBe("paired\n")
  const koffi = readdirSync(join(folder, "node_modules"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.name === "koffi")
    .map((entry) => join(entry.parentPath, entry.name))
  for (const path of koffi) rmSync(path, { recursive: true, force: true })
  expect(await works(folder)).toMatch(/ENOTSUP.*koffi/)
}

describe("the packages, outside the checkout", { timeout: 15 * MINUTES }, () => {
  beforeAll(async () => {
    const files = (await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0")
    for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(checkout, file))
    await run(checkout, "git", "init", "--quiet")
    await run(checkout, "git", "add", ".")
    await run(checkout, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-qm", "Copy")
  }, 10 * MINUTES)
  afterAll(() => rmSync(work, { recursive: true, force: true }), 5 * MINUTES)

  it("install from tarballs with npm", async () => {
    const folder = project("npm")
    expect(await follow(folder, "npm install")).not.toMatch(/ERESOLVE|unmet peer/)
    await run(folder, "npm", "install", "--no-audit", ...TOOLS)
    // With no `types`, as from TypeScript 6 on, the declarations have to ask for Node's themselves.
    const compilerOptions = { noEmit: true, strict: true, module: "nodenext", target: "esnext", types: [] }
    writeFileSync(join(folder, "strict.json"), JSON.stringify({ compilerOptions, files: ["example.ts", "modules.ts"] }))
    await run(folder, "npx", "tsc", "-p", "strict.json")
    const strict = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"]
    await run(folder, "npx", "tsc", ...strict, "example.test.ts")
    await worksWithAndWithoutKoffi(folder)
  })

  it("have declarations that name Effect's own modules", () => {
    const scope = join(work, "npm/node_modules/@effect-uv")
    const declarations = readdirSync(scope, { recursive: true }).filter((file) => file.endsWith(".d.ts"))
    const adapted = (file) => /["'](#|[^"'\n]*\/adapters\/)[\w/]+["']/.test(readFileSync(join(scope, file), "utf8"))
    expect(declarations.length).toBeGreaterThan(100)
    expect(declarations.filter(adapted)).toEqual([])
  })

  it.each(PACKAGES)("%s is clean under publint and are-the-types-wrong", async (name) => {
    expect(await run(ROOT, "npx", "publint", "--strict", tarball(name))).toContain("All good")
    const entrypoints = [".", ...modulesOf(name).map((module) => `./${module}`)]
    await run(ROOT, "npx", "attw", tarball(name), "--profile", "esm-only", "--entrypoints", ...entrypoints)
  })

  it("install from a git URL with pnpm", async () => {
    const folder = project("pnpm")
    await follow(folder, "pnpm add")
    await pnpm(folder, "add", ...TOOLS)
    await worksWithAndWithoutKoffi(folder)
  })
})
