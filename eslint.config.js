import js from "@eslint/js"
import importX from "eslint-plugin-import-x"
import globals from "globals"
import ts from "typescript-eslint"

const barrels = ["effect", "@effect/platform", "@effect/platform-node", "@effect-uv/core"].map((name) => ({
  name,
  message: "Import the module itself, such as effect/Effect: a barrel costs hundreds of milliseconds at start-up."
}))

/** Keeps a package's sources from importing what lies above or beside it. */
const layer = (name, forbidden) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      { paths: barrels, patterns: [{ regex: forbidden, message: `${name} may not depend on this.` }] }
    ],
    "@typescript-eslint/explicit-module-boundary-types": "error"
  }
})

export default ts.config(
  { ignores: ["**/dist", "**/node_modules", "out"] },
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
  layer("core", "^(node:|koffi|@effect-uv/|@effect/platform-node)"),
  layer("node", "^@effect-uv/test-kit"),
  layer("test-kit", "^(node:|koffi|@effect-uv/node)")
)
