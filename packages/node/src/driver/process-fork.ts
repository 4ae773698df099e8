/** The command line of a forked child. */
import * as NodeFs from "node:fs"
import * as NodePath from "node:path"
import * as NodeUrl from "node:url"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ForkRequest, SpawnRequest } from "@effect-uv/core/driver/process"
import { checkOwnExports, isOwnBundle, ON_START, STARTS_AGAIN, withAdvice } from "../internal/bundle.ts"
import { attempt } from "../internal/failure.ts"
import { isBundled, isCommonJs, ownFile, requireFrom } from "../internal/location.ts"

/** Options that would make the child run something else, or take the debugger's port. */
const UNFIT = /^(?:-e|-p|-pe|--eval|--print|--input-type|--inspect(?:-[a-z-]+)?|--test|--watch)(?:=|$)/
const TAKES_VALUE = /^(?:-e|-p|-pe|--eval|--print|--input-type|--inspect-port)$/

export const inheritable = (execArgv: ReadonlyArray<string>): Array<string> =>
  execArgv.filter((option, i) => !UNFIT.test(option) && !TAKES_VALUE.test(execArgv[i - 1] ?? ""))

/** Where this package runs from its sources, the child has to read those too, whatever reads them for this process. */
const sourceOptions = (given: ReadonlyArray<string>): Array<string> =>
  given.some((option) => /\btsx\b/.test(option))
    ? ["--conditions=effect-uv-source"]
    : ["--conditions=effect-uv-source", "--import", NodeUrl.pathToFileURL(requireFrom().resolve("tsx")).href]

const installedScript = (options: ReadonlyArray<string>): Array<string> => {
  const extension = NodePath.extname(ownFile!)
  const main = NodePath.join(ownFile!, `../fork-main${extension}`)
  return extension === ".ts" ? [...sourceOptions(options), main] : [main]
}

/** The key of a global function, which `NodeUv` calls as it loads, with the means to run a child. */
export const RUNNER = "@effect-uv/node/runner"

let hasRunner = false

/** Records that `NodeUv` is in this bundle. */
export const noteRunner = (): void => void (hasRunner = true)

/**
 * The script of a bundle's child, which has no `fork-main.js` and takes its services from a copy of `NodeUv`. That is the
 * module's own copy if it has one. Otherwise the script loads the parent's bundle, and throws to stop it at `NodeUv`,
 * before the parent's program. The query keeps that half-loaded module apart from any other import of the bundle.
 */
const BOOTSTRAP = `(async () => {
  const [bundle, format, role, file, exportName, ...args] = process.argv.slice(1)
  process.argv = [process.execPath, process.execPath, ...args]
  process.execArgv.splice(-2)
  for (const name of ["require", "module", "exports", "__filename", "__dirname"]) delete globalThis[name]
  const [{ writeSync }, { createRequire }, { pathToFileURL }] =
    await Promise.all([import("node:fs"), import("node:module"), import("node:url")])
  const onRunner = Symbol.for(${JSON.stringify(RUNNER)}), onStart = Symbol.for(${JSON.stringify(ON_START)})
  const die = (why) => (writeSync(2, "Process.fork: " + why + "\\n"), process.exit(1))
  if (role === "own") globalThis[onStart] = () => die(${JSON.stringify(STARTS_AGAIN)})
  const start = (run) => (delete globalThis[onRunner], void run({ args, exportName, file }, () => loading))
  globalThis[onRunner] = start
  const loading = Promise.resolve().then(() => import(file)).finally(async () => {
    await new Promise(setImmediate)
    delete globalThis[onStart]
  })
  await loading.catch(() => {})
  if (!(onRunner in globalThis)) return
  globalThis[onRunner] = (run) => {
    start(run)
    throw new Error("A forked child loads its parent's bundle only as far as NodeUv")
  }
  let why = "it does not import NodeUv as it starts"
  try {
    if (format === "cjs") createRequire(bundle)(bundle)
    else await import(pathToFileURL(bundle) + "?fork")
  } catch (thrown) {
    why = thrown
  }
  if (onRunner in globalThis) die("the bundle " + bundle + " gave no services (" + why + "): import NodeUv in " + file)
})()`.replace(/\n\s*/g, "\n")

const bundledScript = ({ exportName, file }: Pick<ForkRequest, "exportName" | "file">): Result<Array<string>> => {
  if (ownFile === undefined) return new Failure("ENOTSUP", "a bundle can fork only when it runs from a file")
  if (!hasRunner) {
    return new Failure("ENOTSUP", "a child needs every service, so a bundle that forks has to use NodeUv.layer")
  }
  const isOwn = isOwnBundle(file)
  const refusal = isOwn ? checkOwnExports(exportName) : undefined
  return refusal ?? ["-e", BOOTSTRAP, ownFile, isCommonJs ? "cjs" : "esm", isOwn ? "own" : "other"]
}

export const commandFor = ({ execArgv, exportName, ...request }: ForkRequest): Result<SpawnRequest> => {
  const { args, file } = request
  const stat = attempt(() => NodeFs.statSync(NodeUrl.fileURLToPath(file)))
  if (isFailure(stat)) {
    return stat.code === "ENOENT" ? new Failure("ENOENT", withAdvice("the module does not exist")) : stat
  }
  const options = execArgv ?? inheritable(process.execArgv)
  const script = isBundled ? bundledScript({ exportName, file }) : installedScript(options)
  if (isFailure(script)) return script
  return { ...request, file: process.execPath, args: [...options, ...script, file, exportName, ...args] }
}
