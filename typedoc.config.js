export default {
  name: "effect-uv",
  entryPoints: ["packages/*/src/[A-Z]*.ts", "packages/core/src/driver/*.ts"],
  tsconfig: "tsconfig.json",
  out: "out/api",
  readme: "none",
  excludeExternals: true,
  disableSources: true,
  validation: { notExported: false }
}
