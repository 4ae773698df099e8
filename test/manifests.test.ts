import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { EFFECT_MAJOR } from "@effect-uv/core/major/version"
import { describe, expect, it } from "vitest"
import { PACKAGES, ROOT } from "../scripts/modules.ts"

const repository = EFFECT_MAJOR === 3 ? ROOT : join(ROOT, "..")
const manifest = (folder) => JSON.parse(readFileSync(join(repository, folder, "package.json"), "utf8"))

describe.each(PACKAGES)("the two builds of %s", (name) => {
  const [three, four] = [manifest(`packages/${name}`), manifest(`effect4/packages/${name}`)]

  it("have the same name, modules and dependencies", () => {
    const shared = ({ dependencies, description, engines, exports, name, optionalDependencies, sideEffects }) =>
      JSON.stringify({ dependencies, description, engines, exports, name, optionalDependencies, sideEffects })
    expect(shared(four).replaceAll("/effect4/*.", "/effect3/*.")).toBe(shared(three))
  })

  it("have a file for Effect 4 for each of Effect 3's, but for the adapters", () => {
    const files = (major) =>
      readdirSync(join(repository, "packages", name, "src", major), { recursive: true })
        .filter((file) => !file.startsWith("adapters"))
        .sort()
    expect(files("effect4")).toEqual(expect.arrayContaining(files("effect3")))
  })
})
