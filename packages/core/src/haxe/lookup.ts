// Which members of a published object a peer may reach.

/** Names that lead from an object to its class or prototype. They are refused even as own fields. */
const FORBIDDEN: ReadonlySet<string> = new Set(["constructor", "prototype", "__proto__"])

const isNative = (value: unknown): boolean =>
  typeof value === "function" && /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(value).slice(-40))

/**
 * The member that `holder` or its own classes define under `name`. What the language's built-in prototypes supply is
 * left out: `toString` and `call`, but also an array's `push` or a map's `clear`.
 */
export const member = (holder: object, name: string): unknown => {
  if (FORBIDDEN.has(name)) return undefined
  if (typeof holder === "function" && (name === "caller" || name === "arguments")) return undefined
  if (Object.hasOwn(holder, name)) return Reflect.get(holder, name)
  for (let owner = Object.getPrototypeOf(holder); owner !== null; owner = Object.getPrototypeOf(owner)) {
    if (owner === Object.prototype || owner === Function.prototype) break
    const found = Object.getOwnPropertyDescriptor(owner, name)
    if (found !== undefined) return isNative(found.get ?? found.value) ? undefined : Reflect.get(holder, name)
  }
  return undefined
}
