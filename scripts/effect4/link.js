// Hard-links the repository's sources into effect4/, whose own manifests make `effect` mean Effect 4. Every tool, child
// process and worker then finds Effect 4 as it would in a user's project, with no alias or loader. Symbolic links would
// not do, since Node resolves imports from a file's real path.
import * as fs from "node:fs"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"

const ROOT = fileURLToPath(new URL("../..", import.meta.url))
export const WORKSPACE = join(ROOT, "effect4")

const SHARED = [
  ...["core", "node", "test-kit"].flatMap((name) =>
    ["src", "test", "README.md"].map((part) => `packages/${name}/${part}`)
  ),
  ...["bench", "docs", "examples", "scripts", "test"],
  ...["LICENSE", "tsconfig.base.json", "tsconfig.types.json", "vitest.config.ts", "vitest.workspace.ts"]
]

const isLeftOut = (name) => name === "effect3" || name === "node_modules"

const mirror = (from, to) => {
  const source = fs.statSync(from, { throwIfNoEntry: false, bigint: true })
  const target = fs.statSync(to, { throwIfNoEntry: false, bigint: true })
  if (source?.isFile() && source.ino === target?.ino) return
  if (!(source?.isDirectory() && target?.isDirectory())) fs.rmSync(to, { recursive: true, force: true })
  if (source === undefined) return
  fs.mkdirSync(source.isDirectory() ? to : dirname(to), { recursive: true })
  if (source.isDirectory()) {
    for (const name of new Set([...fs.readdirSync(from), ...fs.readdirSync(to)])) {
      if (!isLeftOut(name)) mirror(join(from, name), join(to, name))
    }
    return
  }
  try {
    fs.linkSync(from, to)
  } catch {
    // The file system has no hard links.
    fs.copyFileSync(from, to)
  }
}

for (const path of SHARED) mirror(join(ROOT, path), join(WORKSPACE, path))
