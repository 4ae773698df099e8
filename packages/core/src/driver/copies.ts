/**
 * For a process that has loaded the packages twice, as a forked child does when it and its parent are separate bundles.
 * The services then come from one copy, and the code that calls them from the other.
 *
 * @module
 */

type Class = abstract new (...args: never) => object

/** The value that every copy has for `name`. The first to ask makes it. */
export const shared = <A extends object>(name: string, make: () => A): A => {
  const key = Symbol.for(`@effect-uv/shared/${name}`)
  return ((globalThis as Record<symbol, A | undefined>)[key] ??= make())
}

/** Has `instanceof` accept the instances of every copy of a class. While there is one copy, it changes nothing. */
export const shareClass = (name: string, own: Class): void => {
  const copies = shared(`class ${name}`, (): Array<Class> => [])
  if (copies.push(own) === 1) return
  for (const copy of copies) {
    // A subclass inherits this method, and must go on accepting only its own instances.
    function hasInstance(this: Class, value: object): boolean {
      const accepted = this === copy ? copies : [this]
      return accepted.some(({ prototype }) => Object.prototype.isPrototypeOf.call(prototype, value))
    }
    Object.defineProperty(copy, Symbol.hasInstance, { value: hasInstance, configurable: true })
  }
}
