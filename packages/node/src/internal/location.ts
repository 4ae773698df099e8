/**
 * Where this code is on disk: in the installed package, or in a bundle, which has none of the package's other files.
 *
 * Node's modules are imported whole, since bundles often have a banner that declares `createRequire` or `fileURLToPath`.
 */
import * as NodeModule from "node:module"
import * as NodePath from "node:path"
import * as NodeUrl from "node:url"

const moduleUrl = (): string | undefined => {
  try {
    // In a CommonJS bundle it is undefined, and esbuild warns of that anywhere but in a `try`.
    const { url } = import.meta
    return url.startsWith("file:") ? url : undefined
  } catch {
    return undefined
  }
}

/** False in a CommonJS bundle. */
export const isCommonJs: boolean = moduleUrl() === undefined

/** The path of the file that holds this code. A bundle that Node read from its input has none. */
export const ownFile: string | undefined = !isCommonJs
  ? NodeUrl.fileURLToPath(moduleUrl()!)
  : typeof __filename === "string" && NodePath.isAbsolute(__filename)
    ? __filename
    : undefined

export const isBundled: boolean = !/[\\/](?:src|dist)[\\/]internal[\\/]location\.[jt]s$/.test(ownFile ?? "")

/** The file from which packages are looked for. */
export const baseFile = (): string => ownFile ?? NodePath.resolve("[eval]")

/** A `require` that no bundler follows or rewrites. */
export const requireFrom = (file: string = baseFile()): NodeJS.Require => NodeModule.createRequire(file)
