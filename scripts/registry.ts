/** Packages that the workspace must not depend on: other runtimes. */
import { execFileSync } from "node:child_process"
import { existsSync, mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"

const CACHE = fileURLToPath(new URL("../node_modules/.cache/registry", import.meta.url))

/** Installs the packages together, once, and gives their `node_modules`. */
export const install = (...specs: ReadonlyArray<string>): string => {
  const folder = join(CACHE, specs.join("+").replace(/[^\w.+-]/g, "_"))
  const done = join(folder, "installed")
  if (!existsSync(done)) {
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, "package.json"), "{}")
    execFileSync("npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", ...specs], { cwd: folder })
    writeFileSync(done, "")
  }
  return join(folder, "node_modules")
}

/** The executable of a runtime on npm, such as `bun@1` or `deno@2`. */
export const runtime = (spec: string): string => join(install(spec), ".bin", spec.replace(/@.*/, ""))

/** The executable of a major version of Node, from conda-forge. */
export const nodeVersion = (major: string): string => {
  const script = fileURLToPath(new URL("node-version.sh", import.meta.url))
  const bin = execFileSync("bash", [script, major], { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] })
  return join(bin.trimEnd(), "node")
}
