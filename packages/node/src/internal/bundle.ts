/** What can go wrong when a bundled program hands a module to a thread or a child, and the words for it. */
import * as NodeFs from "node:fs"
import * as NodeUrl from "node:url"
import { Failure, isFailure } from "@effect-uv/core/driver/failure"
import { attempt } from "./failure.ts"
import { isBundled, isCommonJs, ownFile } from "./location.ts"

const ADVICE = "bundle the module as an entry point of its own, and give the path of that output"

export const STARTS_AGAIN =
  "the bundle starts its program again when it is loaded as a module: " +
  `start the program only when the bundle is the main script, or ${ADVICE}`

/** The key of a global function. A thread or a child defines it while it loads its parent's own bundle. */
export const ON_START = "@effect-uv/node/onStart"

/** A layer calls this when it is built. It stops a program that would start copies of itself without end. */
export const noteStart = (): void => (globalThis as Record<symbol, (() => void) | undefined>)[Symbol.for(ON_START)]?.()

/** Adds how to bundle to the news that a module or its export is missing. */
export const withAdvice = (detail: string): string =>
  isBundled ? `${detail} (a bundler does not follow a module's URL: ${ADVICE})` : detail

/** Whether a module's URL names the bundle that holds this code. */
export const isOwnBundle = (url: string): boolean =>
  isBundled && url.startsWith("file:") && attempt(() => NodeFs.realpathSync(NodeUrl.fileURLToPath(url))) === ownFile

let mayExport: boolean | undefined

/**
 * Refuses this bundle as a module if its text plainly has no exports. A module that passes on its own `import.meta.url`
 * comes to that once it is bundled. Where the text leaves a doubt, the thread or the child finds out.
 */
export const checkOwnExports = (name: string): Failure | undefined => {
  if (mayExport === undefined) {
    const text = attempt(() => NodeFs.readFileSync(ownFile!, "latin1"))
    const sign = isCommonJs ? /\bmodule\.exports\b|\bexports[.[,]/ : /\bexport(?:\s*[{*]| (?:de|co|fu|as|le|va|cl))/
    mayExport = isFailure(text) || sign.test(text)
  }
  if (mayExport) return undefined
  return new Failure("EINVAL", `"${name}" is missing, since a bundle has only its entry point's exports: ${ADVICE}`)
}
