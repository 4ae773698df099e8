// `node scripts/build.js FOLDER…` compiles packages as tsc does. The JavaScript is tsc's own. In the declarations, each
// type that was reached through `#effect/…` or `#major/…` is named where it is defined, so that users see `effect/*`.
import { createHash } from "node:crypto"
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, relative, resolve } from "node:path"

// An install from a git URL has only the package's own dependencies.
const ts = createRequire(resolve("package.json"))("typescript")
const { factory } = ts

const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: process.cwd, getNewLine: () => "\n" }

const check = (diagnostics) => {
  if (diagnostics.length === 0) return
  console.error(ts.formatDiagnostics(diagnostics, host))
  process.exit(1)
}

/** The module that an adapter stands for, and the names that it gives to that module's exports. */
const readAdapter = (file) => {
  const reexports = file.statements.filter((each) => ts.isExportDeclaration(each) && each.moduleSpecifier !== undefined)
  const module = reexports[0].moduleSpecifier.text
  const names = new Map()
  for (const { exportClause, moduleSpecifier } of reexports) {
    for (const { name, propertyName = name } of exportClause?.elements ?? []) {
      names.set(name.text, { module: moduleSpecifier.text, name: propertyName.text })
    }
  }
  return { module, names }
}

const nameOriginals = (program) => (context) => (source) => {
  const fileOf = (specifier) => {
    const mode = ts.ModuleKind.ESNext
    const options = program.getCompilerOptions()
    const found = ts.resolveModuleName(specifier, source.fileName, options, ts.sys, undefined, undefined, mode)
    return found.resolvedModule.resolvedFileName
  }

  const originOf = (specifier) => {
    if (!specifier.startsWith("#")) return undefined
    const file = fileOf(specifier)
    if (file.includes("/adapters/")) return readAdapter(program.getSourceFile(file))
    if (specifier.startsWith("#effect/")) return { module: specifier.slice(1), names: new Map() }
    const path = relative(dirname(source.fileName), file).replaceAll("\\", "/").replace(/\.ts$/, ".js")
    return { module: path.startsWith(".") ? path : `./${path}`, names: new Map() }
  }

  const namespaces = new Map()
  for (const { importClause, moduleSpecifier } of source.statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause?.namedBindings
    if (bindings !== undefined && ts.isNamespaceImport(bindings)) {
      namespaces.set(bindings.name.text, originOf(moduleSpecifier.text))
    }
  }

  const importType = ({ module, name }, typeArguments) =>
    factory.createImportTypeNode(
      factory.createLiteralTypeNode(factory.createStringLiteral(module)),
      undefined,
      factory.createIdentifier(name),
      typeArguments
    )

  const visit = (original) => {
    const node = ts.visitEachChild(original, visit, context)
    const specifier = ts.isImportTypeNode(node) ? node.argument.literal : node.moduleSpecifier
    const origin = specifier === undefined ? undefined : originOf(specifier.text)
    if (origin !== undefined) {
      const module = factory.createStringLiteral(origin.module)
      if (ts.isImportDeclaration(node))
        return factory.updateImportDeclaration(node, undefined, node.importClause, module)
      if (ts.isExportDeclaration(node)) {
        return factory.updateExportDeclaration(node, undefined, node.isTypeOnly, node.exportClause, module)
      }
      const renamed = origin.names.get(node.qualifier?.text)
      if (renamed !== undefined) return importType(renamed, node.typeArguments)
      const { attributes, isTypeOf, qualifier, typeArguments } = node
      const argument = factory.createLiteralTypeNode(module)
      return factory.updateImportTypeNode(node, argument, attributes, qualifier, typeArguments, isTypeOf)
    }
    if (ts.isTypeReferenceNode(node) && ts.isQualifiedName(node.typeName)) {
      const { left, right } = node.typeName
      const adapter = namespaces.get(left.text)
      const renamed = adapter?.names.get(right.text)
      if (renamed === undefined) return node
      if (renamed.module !== adapter.module) return importType(renamed, node.typeArguments)
      return factory.updateTypeReferenceNode(node, factory.createQualifiedName(left, renamed.name), node.typeArguments)
    }
    return node
  }
  const declarations = visit(source)
  // TypeScript 6 and later load Node's types only where a file or the project asks for them.
  const needsNode = declarations.statements.some((each) => each.moduleSpecifier?.text.startsWith("node:"))
  const types = needsNode ? [{ fileName: "node", pos: -1, end: -1, preserve: true }] : undefined
  return factory.updateSourceFile(declarations, declarations.statements, true, undefined, types)
}

/** A hash of all that a build's output depends on. */
const stampOf = (program) => {
  const hash = createHash("sha256").update(readFileSync(new URL(import.meta.url)))
  hash.update(JSON.stringify([ts.version, program.getCompilerOptions()]))
  for (const { fileName, text } of program.getSourceFiles()) hash.update(fileName).update(text)
  return hash.digest("hex")
}

for (const folder of process.argv.slice(2)) {
  const config = ts.getParsedCommandLineOfConfigFile(resolve(folder, "tsconfig.json"), undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => check([diagnostic])
  })
  check(config.errors)
  const program = ts.createProgram(config.fileNames, config.options)
  // Each package builds core first, and may do so while another reads core's output. So an unchanged one is left alone.
  const stampFile = resolve(folder, "node_modules/.cache/build-stamp")
  const stamp = stampOf(program)
  if (existsSync(config.options.outDir) && existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) continue
  for (const path of [stampFile, config.options.outDir]) rmSync(path, { recursive: true, force: true })
  check(ts.getPreEmitDiagnostics(program))
  check(
    program.emit(undefined, undefined, undefined, false, { afterDeclarations: [nameOriginals(program)] }).diagnostics
  )
  mkdirSync(dirname(stampFile), { recursive: true })
  writeFileSync(stampFile, stamp)
}
