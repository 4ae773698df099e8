/**
 * Tells the program's calls from those that load or describe its code. The latter go to the real disk and leave no mark
 * on the run, since they are made only the first time that a module or a source map is needed.
 */

/** Deep enough to get from `node:fs` through a chain of require hooks. */
const FRAMES = 30

const LOADER = /^node:internal\/(modules|source_map)\//
/** The loader's frames under which a module's own code runs. */
const EVALUATION = /\b(_compile|loadCJSModule|ModuleJob(Sync)?\._?run)/
/** Frames that only pass a call on. */
const PASSING =
  /^node:(fs|path|os|internal\/(fs\/|errors$|util$|per_context\/))|[\\/](test-kit[\\/](src|dist)[\\/]node|graceful-fs)[\\/]/
/** Packages that load modules without Node's loader, or keep snapshots. None may be one that calls a test's functions. */
const TOOL =
  /\/node_modules\/(vite-node|vitest\/dist\/(chunks\/execute|module-evaluator)|@vitest\/(mocker|snapshot)|jiti|jest-(runtime|resolve)|@jest\/transform)[/.]/
/** `assert.ok` quotes the source of the call that failed. */
const QUOTING = /^(getErrMessage|getCode)$/
/** The functions of `node:fs` that resolve a path name by name. */
const REALPATH = /^(realpathSync|LOOP)$/

const callSites = (): ReadonlyArray<NodeJS.CallSite> | string => {
  const { prepareStackTrace, stackTraceLimit } = Error
  const holder = { stack: "" }
  Error.stackTraceLimit = FRAMES
  Error.prepareStackTrace = (_error, sites) => sites
  try {
    Error.captureStackTrace(holder, callerOf)
    return holder.stack
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  }
}

/** Who makes the call that is now on the stack. `"realpath"` is the program, through `fs.realpath`. */
export const callerOf = (): "loader" | "realpath" | "program" => {
  const sites = callSites()
  // V8 calls no formatter from within a formatter, and one that reads files is after source maps.
  if (typeof sites === "string") return "loader"
  let caller: "realpath" | "program" = "program"
  let isNearest = true
  for (const site of sites) {
    const file = site.getFileName()
    if (!file) continue
    if (LOADER.test(file)) {
      // The frames that await this code say nothing of what it does.
      const isAwaiting = (site as { isAsync?: () => boolean }).isAsync?.() === true
      return isAwaiting || EVALUATION.test(String(site)) ? caller : "loader"
    }
    if (!isNearest) continue
    const name = file.startsWith("node:") ? (site.getFunctionName() ?? "") : ""
    if (TOOL.test(file) || QUOTING.test(name)) return "loader"
    if (REALPATH.test(name)) caller = "realpath"
    isNearest = PASSING.test(file)
  }
  return caller
}
