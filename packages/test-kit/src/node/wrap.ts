/** Replacing Node's entry points with ones that ask who is calling. */
import { current } from "./context.ts"
import type { NodeProcess } from "./process.ts"

/** Any function. Node's overloads are too many to keep through a wrapper. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Callable = (this: any, ...args: Array<any>) => any

/** What a simulated process gets in place of `real`. `self` is the call's `this`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Simulated = (node: NodeProcess, args: Array<any>, real: Callable, self: any) => unknown

const wrappers = new WeakSet<object>()

/**
 * Redefining a function's name makes V8 keep its properties in a hash table, which would slow every `Date.now`. V8 undoes
 * that for an object that it has seen in use as a prototype.
 */
const makeFast = (wrapper: Callable): void => {
  for (const _ in Object.create(wrapper)) break
}

/** Puts `make(real)` in the place of `target[key]`, with the name, length and properties of `real`. Only once. */
export const replace = (target: object, key: PropertyKey, make: (real: Callable) => Callable): void => {
  const real = Reflect.get(target, key) as Callable | undefined
  // Not every version of Node has every function.
  if (typeof real !== "function" || wrappers.has(real)) return
  const wrapper = make(real)
  for (const name of Reflect.ownKeys(real)) {
    Reflect.defineProperty(wrapper, name, Object.getOwnPropertyDescriptor(real, name)!)
  }
  makeFast(wrapper)
  wrappers.add(wrapper)
  const enumerable = Object.getOwnPropertyDescriptor(target, key)?.enumerable ?? false
  Object.defineProperty(target, key, { value: wrapper, enumerable, writable: true, configurable: true })
}

/** Sends a simulated process's calls of `target[key]` to `simulated`, and all others to the real function. */
export const wrap = (target: object, key: PropertyKey, simulated: Simulated): void =>
  replace(
    target,
    key,
    (real) =>
      function (...args) {
        const node = current()
        return node === undefined ? real.apply(this, args) : simulated(node, args, real, this)
      }
  )

/** As `wrap`, for a property that `target` has as a getter or a value. */
export const wrapGetter = (
  target: object,
  key: PropertyKey,
  simulated: (node: NodeProcess, self: object) => unknown
): void => {
  const real = Object.getOwnPropertyDescriptor(target, key)
  if (real?.configurable !== true || (real.get !== undefined && wrappers.has(real.get))) return
  function get(this: object): unknown {
    const node = current()
    if (node !== undefined) return simulated(node, this)
    return real!.get === undefined ? real!.value : real!.get.call(this)
  }
  const set = real.set ?? (real.writable ? (value: unknown) => void (real.value = value) : undefined)
  wrappers.add(get)
  Object.defineProperty(target, key, { get, ...(set && { set }), enumerable: real.enumerable!, configurable: true })
}
