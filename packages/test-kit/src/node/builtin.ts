/** Node's modules, loaded at first use, so that the test kit can be imported and bundled where there are none. */

/**
 * The CommonJS exports of a built-in module, which unlike its ES namespace can be changed.
 *
 * @example
 * const net = builtin<typeof import("node:net")>("net")
 */
export const builtin = <M>(name: string): M => {
  const module: unknown = globalThis.process?.getBuiltinModule?.(`node:${name}`)
  if (module === undefined) throw new Error(`Simulating Node code needs node:${name}, from Node 20.16, 22.3 or later.`)
  return module as M
}
