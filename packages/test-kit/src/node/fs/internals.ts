/**
 * The way to what lies under `node:fs`. Node's JavaScript reaches the system through "bindings", objects of C++
 * functions. Replacing those leaves Node's own checks, streams and classes in use, and catches every copied function.
 */
import { builtin } from "../builtin.ts"
import type { Callable } from "../wrap.ts"

/** A binding's functions and classes. */
export type Binding = Record<string, Callable>

/** One of the bindings that `process.binding` gives out, if it does. */
export const bindingOf = (name: string): Binding | undefined => {
  // Under --pending-deprecation the call would warn.
  const isSilenced = !process.noDeprecation && Reflect.set(process, "noDeprecation", true)
  try {
    return (process as unknown as { binding: (name: string) => Binding }).binding(name)
  } catch {
    return undefined
  } finally {
    if (isSilenced) Reflect.deleteProperty(process, "noDeprecation")
  }
}

interface Property {
  readonly name: string
  readonly value?: { readonly objectId?: string }
}

interface Answer {
  readonly result: ReadonlyArray<Property> & { readonly objectId: string }
  readonly internalProperties?: ReadonlyArray<Property>
}

const HOLDER = "effect-uv closure"

/**
 * Objects that `owner` closes over, by name. It asks this thread's inspector, which answers at once and opens no port.
 * A name that is not found is left out, and so are all where Node has no inspector.
 */
export const closureOf = (owner: unknown, names: ReadonlyArray<string>): Record<string, object | undefined> => {
  const found: Record<string, object | undefined> = {}
  // A test runner may run this module in a context of its own.
  const global = builtin<typeof import("node:vm")>("vm").runInThisContext("globalThis") as object
  let session: import("node:inspector").Session | undefined
  try {
    session = new (builtin<typeof import("node:inspector")>("inspector").Session)()
    session.connect()
    const ask = (method: string, parameters: object): Answer => {
      let answer: unknown
      session!.post(method, parameters, (_error, result) => (answer = result))
      return answer as Answer
    }
    const look = (objectId: string | undefined): Answer =>
      ask("Runtime.getProperties", { objectId, ownProperties: true })
    Reflect.set(global, Symbol.for(HOLDER), { owner, found })
    const held = (key: string): string =>
      ask("Runtime.evaluate", { expression: `globalThis[Symbol.for("${HOLDER}")].${key}` }).result.objectId
    const scopes = look(held("owner")).internalProperties?.find(({ name }) => name === "[[Scopes]]")
    const closures = look(scopes?.value?.objectId).result.filter(({ name }) => /^\d+$/.test(name))
    // The last is the global scope.
    for (const scope of closures.slice(0, -1)) {
      for (const { name, value } of look(scope.value?.objectId).result) {
        if (!names.includes(name) || value?.objectId === undefined) continue
        ask("Runtime.callFunctionOn", {
          objectId: held("found"),
          functionDeclaration: "function (name, value) { this[name] ??= value }",
          arguments: [{ value: name }, { objectId: value.objectId }]
        })
      }
    }
  } catch {
    // The callers refuse what they cannot simulate without it.
  } finally {
    Reflect.deleteProperty(global, Symbol.for(HOLDER))
    session?.disconnect()
  }
  return found
}
