/** The test projects. vitest.config.ts names them, so vitest does not look for this file, which it would warn of. */
import { existsSync } from "node:fs"

// Tests import the packages by name; this export condition resolves the names to their sources.
const conditions = ["effect-uv-source"]

// A test of what only one major of Effect has lives in a folder of that name. effect4/ has no links to Effect 3's.
const otherMajor = existsSync(new URL("effect4", import.meta.url)) ? "**/effect4/**" : "**/effect3/**"

const project = (name: string, include: string, extra: object = {}) => ({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    name,
    include: [include],
    exclude: ["**/node_modules/**", otherMajor, ...(name === "system" ? [] : ["**/*.system.test.ts"])],
    testTimeout: 60_000,
    ...extra
  }
})

export default [
  project("core", "packages/core/test/**/*.test.ts"),
  project("node", "packages/node/test/**/*.test.ts"),
  project("test-kit", "packages/test-kit/test/**/*.test.ts"),
  project("examples", "examples/**/*.test.ts"),
  project("layers", "test/**/*.test.ts"),
  project("types", "packages/*/test/**/*.test-d.ts", {
    include: [],
    typecheck: {
      enabled: true,
      only: true,
      include: ["packages/*/test/**/*.test-d.ts"],
      tsconfig: "tsconfig.types.json"
    }
  }),
  // Needs root or Debian packages: see .ci/debian-packages.
  project("system", "{packages,examples,test}/**/*.system.test.ts")
]
