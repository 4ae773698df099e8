import { readFileSync } from "node:fs"
import { dirname, join, relative, sep } from "node:path"
import { fileURLToPath } from "node:url"
import { expect, it } from "vitest"
import { byMajor } from "./parity.ts"

const packages = fileURLToPath(new URL("../../..", import.meta.url))

/** The file that an import names, if it is one of ours. */
const sourceOf = (name: string, importer: string): string | undefined => {
  if (name.startsWith(".")) return join(dirname(importer), name)
  const plain = name
    .replace("#effect/", byMajor({ 3: "@effect-uv/core/major/adapters/", 4: "effect/" }))
    .replace("#major/", `@effect-uv/${relative(packages, importer).split(sep)[0]}/major/`)
  const ours = /^@effect-uv\/([^/]+)\/(.+)$/.exec(plain)
  const folder = byMajor({ 3: "effect3/", 4: "effect4/" })
  return ours ? join(packages, ours[1], "src", `${ours[2].replace(/^major\//, folder)}.ts`) : undefined
}

/** The packages that a file names, directly or through ours. Types count too, or a user's compiler would fail. */
const packagesBehind = (entry: string): Set<string> => {
  const files = new Set([entry])
  const found = new Set<string>()
  for (const file of files) {
    for (const [, name] of readFileSync(file, "utf8").matchAll(/^(?:(?:import|export|\}).* from|import) "(.+)"$/gm)) {
      const path = sourceOf(name, file)
      if (path !== undefined) files.add(path)
      else if (!name.startsWith("node:")) found.add(/^(@[^/]+\/)?[^/]+/.exec(name.replace(/^#/, ""))[0])
    }
  }
  return found
}

const optionalPeers = ["@effect/cluster", "@effect/rpc", "@effect/platform-node", "vitest"]
const unwanted = [...optionalPeers, ...byMajor({ 3: [], 4: ["@effect/platform"] })]

it.each(["core", "node", "test-kit"])("the index of %s needs no optional peer", (name) => {
  const found = packagesBehind(join(packages, name, "src/index.ts"))
  expect(found).toContain("effect")
  expect(unwanted.filter((peer) => found.has(peer))).toEqual([])
})

it("the modules that do are found out", () => {
  expect(packagesBehind(join(packages, "core/src/UvCluster.ts"))).toContain(
    byMajor({ 3: "@effect/cluster", 4: "effect" })
  )
  expect(packagesBehind(join(packages, "node/src/NodeHttp.ts"))).toContain("@effect/platform-node")
})
