/** The script of a forked child, where the package is installed: `node fork-main.js <module URL> <export> [args]`. */
import * as NodeUv from "../NodeUv.ts"
import { runChild } from "./fork-run.ts"

const [file, exportName, ...args] = process.argv.slice(2) as [string, string, ...Array<string>]
// Not the module's own path: it would then take itself for the main script, and might start a second time.
process.argv = [...process.argv.slice(0, 2), ...args]

await runChild(NodeUv.layer, { args, exportName, file }, () => import(file) as Promise<Record<string, unknown>>)
