import { readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { expect, it } from "vitest"

const packages = fileURLToPath(new URL("../../..", import.meta.url))

/** The packages that a file names, directly or through ours. Types count too, or a user's compiler would fail. */
const packagesBehind = (entry: string): Set<string> => {
  const files = new Set([entry])
  const found = new Set<string>()
  for (const file of files) {
    for (const [, name] of readFileSync(file, "utf8").matchAll(/^(?:(?:import|export|\}).* from|import) "(.+)"$/gm)) {
      const ours = /^@effect-uv\/([^/]+)\/(.+)$/.exec(name)
      if (ours) files.add(join(packages, ours[1], "src", `${ours[2]}.ts`))
      else if (name.startsWith(".")) files.add(join(dirname(file), name))
      else if (!name.startsWith("node:")) found.add(/^(@[^/]+\/)?[^/]+/.exec(name)[0])
    }
  }
  return found
}

const optionalPeers = ["@effect/cluster", "@effect/rpc", "@effect/platform-node", "vitest"]

it.each(["core", "node", "test-kit"])("the index of %s needs no optional peer", (name) => {
  const found = packagesBehind(join(packages, name, "src/index.ts"))
  expect(found).toContain("effect")
  expect(optionalPeers.filter((peer) => found.has(peer))).toEqual([])
})

it("the modules that do are found out", () => {
  expect(packagesBehind(join(packages, "core/src/UvCluster.ts"))).toContain("@effect/cluster")
  expect(packagesBehind(join(packages, "node/src/NodeHttp.ts"))).toContain("@effect/platform-node")
})
