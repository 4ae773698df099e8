import js from "@eslint/js"
import importX from "eslint-plugin-import-x"
import globals from "globals"
import ts from "typescript-eslint"

const barrels = ["effect", "@effect/platform", "@effect/platform-node", "@effect-uv/core"].map((name) => ({
  name,
  message: "Import the module itself, such as effect/Effect: a barrel costs hundreds of milliseconds at start-up."
}))

/** Keeps a package's sources from importing what lies above or beside it. */
const layer = (name, forbidden, folder = "") => ({
  files: [`packages/${name}/src/${folder}**`],
  rules: {
    "no-restricted-imports": [
      "error",
      { paths: barrels, patterns: [{ regex: forbidden, message: `${name} may not depend on this.` }] }
    ],
    "@typescript-eslint/explicit-module-boundary-types": "error"
  }
})

const HANGS = "In Effect 3 this can hang when it is interrupted. Use core's driver/race.ts, or fork and join."

/** Effect's operators that race fibers, or that make a fiber in one step and start it in a later one. */
const racing = [
  "MemberExpression[object.name='Effect'][property.name=/^(race|timeout)/]",
  "MemberExpression[object.name=/^(Stream|Channel|Sink)$/][property.name=/^(race|timeout|merge|concatAllWith|interrupt|halt|zipLatest|aggregate|groupedWithin|debounce)/]",
  "CallExpression[callee.object.name=/^(Effect|Stream|Channel|Sink)$/] > ObjectExpression > Property[key.name=/^concurren(t|cy)$/]",
  "ImportDeclaration[source.value=/^#?effect.(Effect|Stream|Channel|Sink)$/] > ImportSpecifier[imported.name=/^(race|timeout|merge)/]"
].map((selector) => ({ selector, message: HANGS }))

export default ts.config(
  { ignores: ["**/dist", "**/node_modules", "out", "effect4"] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_", ignoreRestSiblings: true }
      ],
      // An interface keeps its name in type errors, where an alias is spelled out.
      "@typescript-eslint/no-empty-object-type": ["error", { allowInterfaces: "with-single-extends" }],
      // Effect<void, E> and Deferred<void> are everyday types here.
      "@typescript-eslint/no-invalid-void-type": "off",
      // Indexing after a bounds check needs it under noUncheckedIndexedAccess.
      "@typescript-eslint/no-non-null-assertion": "off"
    }
  },
  {
    files: ["packages/*/src/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [importX.createNodeResolver({ extensions: [".ts"] })]
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-relative-packages": "error",
      // `import { type A }` stays in the output as an import, which the rule above would overlook.
      "@typescript-eslint/no-import-type-side-effects": "error"
    }
  },
  {
    files: ["packages/*/src/**"],
    // The cases use Effect as users do, and Effect 4's operators are sound.
    ignores: ["packages/test-kit/src/conformance/**", "packages/*/src/effect4/**"],
    rules: { "no-restricted-syntax": ["error", ...racing] }
  },
  layer("core", "^(node:|koffi|@effect-uv/|@effect/platform-node)"),
  layer("node", "^@effect-uv/test-kit"),
  layer("test-kit", "^(node:|koffi|@effect-uv/node)"),
  layer("test-kit", "^(effect/|koffi|@effect-uv/node)", "node/")
)
