/**
 * `pnpm api` writes the public API into api/, and with `--check` fails if that is out of date. Types are written as the
 * compiler resolves them, so that a change to a call's error codes shows even though its declaration is the same.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import ts from "typescript"
import { modulesOf, PACKAGES, ROOT } from "./modules.ts"

const sourceOf = (name: string, module: string): string => `${ROOT}packages/${name}/src/${module}.ts`
const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)
const program = ts.createProgram(
  PACKAGES.flatMap((name) => ["index", ...modulesOf(name)].map((module) => sourceOf(name, module))),
  options
)
const checker = program.getTypeChecker()

const { IgnoreErrors, InTypeAlias, NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.NodeBuilderFlags
const FLAGS = IgnoreErrors | NoTruncation | UseAliasDefinedOutsideCurrentScope
const printer = ts.createPrinter({ removeComments: true })
const nowhere = ts.createSourceFile("", "", ts.ScriptTarget.Latest)

const textOf = (node: ts.Node): string =>
  printer.printNode(ts.EmitHint.Unspecified, node, nowhere).replace(/\s+/g, " ").replace(/;$/, "")

/** The compiler lists a union's members in the order in which it first met them. */
const sortUnions = (node: ts.Node): ts.Node => {
  const sorted = ts.visitEachChild(node, sortUnions, undefined)
  if (!ts.isUnionTypeNode(sorted)) return sorted
  return ts.factory.createUnionTypeNode(sorted.types.toSorted((a, b) => (textOf(a) < textOf(b) ? -1 : 1)))
}

const print = (node: ts.Node | undefined): string =>
  textOf(sortUnions(node!))
    .replaceAll("Uint8Array<ArrayBufferLike>", "Uint8Array")
    .replace(/import\("[^"]*"\)\./g, "")
    .replace(/Tagged<"\w+">(?: \| Tagged<"\w+">)*/g, (union) => `UvError<${union.match(/"\w+"/g)!.join(" | ")}>`)

const show = (type: ts.Type, flags: ts.NodeBuilderFlags = FLAGS): string =>
  print(checker.typeToTypeNode(type, undefined, flags))

const isOurs = (declaration: ts.Declaration): boolean =>
  !declaration.getSourceFile().fileName.includes("/node_modules/")
const isHidden = (declaration: ts.Declaration): boolean =>
  (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0

const members = (type: ts.Type): ReadonlyArray<string> =>
  type
    .getProperties()
    .filter(
      ({ declarations = [], name }) =>
        !name.startsWith("__@") && declarations.some(isOurs) && !declarations.some(isHidden)
    )
    .map(
      (member) =>
        `  ${member.name}${member.flags & ts.SymbolFlags.Optional ? "?" : ""}: ${show(checker.getTypeOfSymbol(member))}`
    )
    .sort()

const describe = (exported: ts.Symbol): ReadonlyArray<string> => {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
  const { flags } = symbol
  if (flags & ts.SymbolFlags.ValueModule) return [`namespace ${exported.name}`]
  const lines: Array<string> = []
  if (flags & ts.SymbolFlags.Type) {
    const type = checker.getDeclaredTypeOfSymbol(symbol)
    const declaration = symbol.declarations!.find(
      (each) => !ts.isVariableDeclaration(each)
    ) as ts.DeclarationWithTypeParameters
    const parameters = ts.getEffectiveTypeParameterDeclarations(declaration).map((each) => each.getText())
    const name = `${exported.name}${parameters.length > 0 ? `<${parameters.join(", ")}>` : ""}`
    if (flags & ts.SymbolFlags.TypeAlias) lines.push(`type ${name} = ${show(type, FLAGS | InTypeAlias)}`)
    else lines.push(`${flags & ts.SymbolFlags.Class ? "class" : "interface"} ${name}`, ...members(type))
  }
  if (flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Function)) {
    const type = checker.getTypeOfSymbol(symbol)
    const signatures = type.getCallSignatures()
    if (signatures.length === 0) lines.push(`const ${exported.name}: ${show(type)}`)
    for (const signature of signatures) {
      lines.push(
        `function ${exported.name}${print(checker.signatureToSignatureDeclaration(signature, ts.SyntaxKind.CallSignature, undefined, FLAGS))}`
      )
    }
  }
  return lines
}

const reportOf = (name: string): string =>
  ["index", ...modulesOf(name)]
    .map((module) => {
      const symbol = checker.getSymbolAtLocation(program.getSourceFile(sourceOf(name, module))!)!
      const exports = checker.getExportsOfModule(symbol).toSorted((a, b) => (a.name < b.name ? -1 : 1))
      return [
        `## @effect-uv/${name}${module === "index" ? "" : `/${module}`}`,
        "",
        ...exports.flatMap(describe),
        ""
      ].join("\n")
    })
    .join("\n")

mkdirSync(`${ROOT}api`, { recursive: true })
for (const name of PACKAGES) {
  const file = `${ROOT}api/${name}.txt`
  const report = reportOf(name)
  const complaints = report
    .split("\n")
    .filter((line) => /\bany\b/.test(line.replace(/"[^"]*"/g, "")))
    .map((line) => `has any: ${line}`)
  if (!process.argv.includes("--check")) writeFileSync(file, report)
  const kept = existsSync(file) ? readFileSync(file, "utf8") : ""
  if (kept !== report) complaints.push("is out of date. Run `pnpm api`, and check in its diff that no program breaks.")
  for (const complaint of complaints) console.error(`api/${name}.txt ${complaint}`)
  if (complaints.length > 0) process.exitCode = 1
}
