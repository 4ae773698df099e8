/**
 * A global `require`, from the time that this module loads until `removeRequire` is called.
 *
 * @effect/platform-node imports ws, which is CommonJS and requires Node's modules as it loads. In an ESM bundle, esbuild
 * leaves those calls to whatever `require` there is, and throws if there is none.
 */
import { isBundled, isCommonJs, requireFrom } from "./location.ts"

const isAdded = isBundled && !isCommonJs && !("require" in globalThis)
if (isAdded) Reflect.set(globalThis, "require", requireFrom())

/** Call it at the top level of the module that imports this one. That also keeps a bundler from dropping this one. */
export const removeRequire = (): void => {
  if (isAdded) Reflect.deleteProperty(globalThis, "require")
}
