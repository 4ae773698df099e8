/** Bundles the programs of this folder into a folder with no `node_modules` above it, and runs them there. */
import { execFile } from "node:child_process"
import { mkdtempSync, realpathSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { build, type BuildOptions } from "esbuild"

export const sourceOf = (name: string): string => fileURLToPath(new URL(`programs/${name}.js`, import.meta.url))

/** The name has what a URL must escape. */
export const makeFolder = (): string => realpathSync(mkdtempSync(join(tmpdir(), "effect-uv bundle #%-")))

/** Writes NAME.mjs or NAME.cjs for each program, and gives the packages that went in. A warning is a failure. */
export const bundle = async (folder: string, names: Array<string>, options: BuildOptions): Promise<Set<string>> => {
  const { metafile, warnings } = await build({
    entryPoints: names.map(sourceOf),
    bundle: true,
    platform: "node",
    conditions: ["effect-uv-source"],
    outdir: folder,
    outExtension: { ".js": options.format === "esm" ? ".mjs" : ".cjs" },
    logLevel: "silent",
    ...options,
    metafile: true
  })
  // The conformance suite forks its own modules. esbuild is silent about that once the package is in `node_modules`.
  const ours = warnings.filter(({ location }) => !location?.file.includes("/conformance/"))
  if (ours.length > 0) throw new Error(JSON.stringify(ours))
  return new Set(
    Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? [])
  )
}

/** What a program printed, as JSON. Anything on its stderr, such as a deprecation warning, is a failure. */
export const run = async (args: Array<string>, env: Record<string, string> = {}): Promise<unknown> => {
  const { stderr, stdout } = await promisify(execFile)(process.execPath, ["--pending-deprecation", ...args], {
    env: { PATH: process.env["PATH"], ...env },
    timeout: 50_000
  })
  if (stderr !== "") throw new Error(stderr)
  return JSON.parse(stdout)
}
