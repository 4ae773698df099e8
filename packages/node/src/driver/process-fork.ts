/** The command line of a forked child. */
import { statSync } from "node:fs"
import { createRequire } from "node:module"
import { extname } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ForkRequest, SpawnRequest } from "@effect-uv/core/driver/process"
import { attempt } from "../internal/failure.ts"

/** Options that would make the child run something else, or take the debugger's port. */
const UNFIT = /^(?:-e|-p|-pe|--eval|--print|--input-type|--inspect(?:-[a-z-]+)?|--test|--watch)(?:=|$)/
const TAKES_VALUE = /^(?:-e|-p|-pe|--eval|--print|--input-type|--inspect-port)$/

export const inheritable = (execArgv: ReadonlyArray<string>): Array<string> =>
  execArgv.filter((option, i) => !UNFIT.test(option) && !TAKES_VALUE.test(execArgv[i - 1] ?? ""))

/** Where this package runs from its sources, the child has to read those too, whatever reads them for this process. */
const sourceOptions = (given: ReadonlyArray<string>): Array<string> =>
  given.some((option) => /\btsx\b/.test(option))
    ? ["--conditions=effect-uv-source"]
    : ["--conditions=effect-uv-source", "--import", pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href]

export const commandFor = ({ execArgv, exportName, ...request }: ForkRequest): Result<SpawnRequest> => {
  const stat = attempt(() => statSync(fileURLToPath(request.file)))
  if (isFailure(stat)) return stat.code === "ENOENT" ? new Failure("ENOENT", "the module does not exist") : stat
  const extension = extname(fileURLToPath(import.meta.url))
  const main = fileURLToPath(new URL(`../internal/fork-main${extension}`, import.meta.url))
  const options = execArgv ?? inheritable(process.execArgv)
  const loader = extension === ".ts" ? sourceOptions(options) : []
  return {
    ...request,
    file: process.execPath,
    args: [...options, ...loader, main, request.file, exportName, ...request.args]
  }
}
