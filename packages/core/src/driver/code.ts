/**
 * For a runtime that is handed code as a function or as a module, which a bundler may have rewritten.
 *
 * @module
 */

const probe = (): unknown => {
  const inner = (): void => {}
  return inner
}

/**
 * The text of an expression that gives a copy of a function. With `keepNames`, esbuild wraps inner functions in calls to
 * a helper, which minifying renames. The text of `probe` shows that name, and the expression defines it.
 */
export const textOf = (code: (...args: never) => unknown): string => {
  const helper = /([\w$]+)\(\(\)\s*=>\s*\{\s*\},\s*"inner"\)/.exec(String(probe))?.[1]
  const text = String(code)
  if (helper === undefined || !text.includes(`${helper}(`)) return text
  return `((${helper}) => (${text}))((f, value) => Object.defineProperty(f, "name", { value, configurable: true }))`
}

/**
 * An export of an imported module. `import` gives all of a CommonJS module's exports as its `default`, and only some by
 * name. One that was compiled from an ES module has its own `default` among them.
 */
export const exportOf = (module: Readonly<Record<string, unknown>>, name: string): unknown => {
  const exports = Object(module["default"]) as Readonly<Record<string, unknown>>
  const isInside = Object.hasOwn(exports, name) && (exports["__esModule"] === true || !(name in module))
  return isInside ? exports[name] : module[name]
}
