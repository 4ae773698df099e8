/** The objects that a remoting peer may call: `haxe.remoting.Context`. */
import * as Effect from "#effect/Effect"
import { isPromiseLike } from "effect/Predicate"
import type { Covariant } from "effect/Types"
import { HaxeException } from "./haxe/errors.ts"
import { member } from "./haxe/lookup.ts"

const TypeId: unique symbol = Symbol.for("@effect-uv/core/HaxeContext")
const PublishedId: unique symbol = Symbol.for("@effect-uv/core/HaxeContext/Published")

/** Named objects whose methods need the services `R`. Changes apply to every connection that shares the context. */
export interface HaxeContext<R = never> {
  readonly [TypeId]: Covariant<R>
  /**
   * Publishes the methods of `object` under `name`, in place of what had that name. With `recursive`, the methods of
   * the objects that its fields lead to are published too.
   */
  addObject<O extends object>(name: string, object: O & Needs<O, R>, recursive?: boolean): void
  /** Withdraws an object. Calls that have begun go on. Gives whether there was one of that name. */
  removeObject(name: string): boolean
  /**
   * Calls the method at `path`, with the object that holds it as `this`, and waits for the Effect or promise that it
   * may return. A path that leads nowhere fails with a `HaxeException` that holds Haxe's own words. An Effect's failure
   * passes through. What the method throws or rejects with is a `HaxeException` too, but an `Error` is a defect.
   * Cancelling interrupts the method's Effect.
   */
  call(path: ReadonlyArray<string>, args: ReadonlyArray<unknown>): Effect.Effect<unknown, unknown, R>
}

/** An object together with its recursive flag. */
export interface Published<R = never> {
  readonly [PublishedId]: Covariant<R>
  readonly object: object
  readonly recursive: boolean
}

/** Objects by the names under which they are published. */
export type Objects = Readonly<Record<string, object>>

type MethodRequirements<M> = M extends (...args: never) => infer Result
  ? Result extends Effect.Effect<unknown, unknown, infer R>
    ? R
    : never
  : never

/** Looks as many levels of fields down as `Levels` is long, since an object's type can refer to itself. */
type ObjectRequirements<O, Levels extends ReadonlyArray<0> = []> =
  O extends Published<infer R>
    ? R
    : O extends object
      ? {
          [K in keyof O]-?:
            | MethodRequirements<O[K]>
            | (Levels extends [0, ...infer Rest extends ReadonlyArray<0>] ? ObjectRequirements<O[K], Rest> : never)
        }[keyof O & string]
      : never

type Needs<O, R> = [ObjectRequirements<O>] extends [R] ? unknown : { readonly missingServices: ObjectRequirements<O> }

/** The services that the methods of a context, or of objects by name, need. */
export type Requirements<O> =
  O extends HaxeContext<infer R> ? R : { [K in keyof O]-?: ObjectRequirements<O[K]> }[keyof O]

const variance = (nothing: never): never => nothing

/** Whether a value is a context. */
export const isHaxeContext = (value: unknown): value is HaxeContext<unknown> =>
  typeof value === "object" && value !== null && TypeId in value

/**
 * Marks an object so that a peer may follow its fields to other objects, as in `app.users.get`. All that the fields
 * lead to is published, TypeScript's `private` fields included.
 */
export const recursive = <O extends object>(object: O): Published<ObjectRequirements<O, [0, 0, 0, 0]>> => ({
  [PublishedId]: variance,
  object,
  recursive: true
})

const refuse = (value: string): Effect.Effect<never, HaxeException> => Effect.fail(new HaxeException({ value }))

const fromThrown = (thrown: unknown): Effect.Effect<never, HaxeException> => {
  if (thrown instanceof HaxeException) return Effect.fail(thrown)
  return thrown instanceof Error ? Effect.die(thrown) : Effect.fail(new HaxeException({ value: thrown }))
}

const fromResult = (result: unknown): Effect.Effect<unknown, unknown, unknown> => {
  if (Effect.isEffect(result)) return result
  if (!isPromiseLike(result)) return Effect.succeed(result)
  // Handled at once, so that a rejection is never left unhandled by a call that is cancelled.
  const outcome = Promise.resolve(result).then(Effect.succeed, fromThrown)
  return Effect.flatMap(
    Effect.promise<Effect.Effect<unknown, HaxeException>>(() => outcome),
    (effect) => effect
  )
}

/**
 * Makes a context. Give the type of its services, as in `make<Database>()`, to add objects that need them later.
 *
 * @example
 * const context = HaxeContext.make({
 *   math: { add: (a: number, b: number) => a + b },
 *   app: HaxeContext.recursive({ users: { get: (id: number) => Effect.succeed({ id }) } })
 * })
 * context.call(["app", "users", "get"], [7])
 */
export const make: {
  <R = never>(): HaxeContext<R>
  <O extends Objects>(objects: O): HaxeContext<Requirements<O>>
} = (objects: Objects = {}): HaxeContext => {
  const published = new Map<string, Pick<Published, "object" | "recursive">>()

  const addObject = (name: string, object: object, recursive = false): void => {
    if (Object(object) !== object) throw new TypeError(`What is published as ${name} is not an object`)
    const entry = PublishedId in object ? (object as Published) : { object, recursive }
    published.set(name, { object: entry.object, recursive: entry.recursive || recursive })
  }

  const invoke = (path: ReadonlyArray<string>, args: ReadonlyArray<unknown>) => {
    if (path.length < 2) return refuse(`Invalid path '${path.join(".")}'`)
    const root = published.get(path[0]!)
    if (root === undefined) return refuse(`No such object ${path[0]}`)
    if (path.length > 2 && !root.recursive) return refuse(`Can't access ${path.join(".")}`)
    let holder = root.object
    let found = member(holder, path[1]!)
    for (let i = 2; i < path.length; i++) {
      if (typeof found !== "object" || found === null) return refuse(`No such method ${path.join(".")}`)
      holder = found
      found = member(holder, path[i]!)
    }
    if (typeof found !== "function") return refuse(`No such method ${path.join(".")}`)
    return fromResult(Reflect.apply(found, holder, args))
  }

  for (const [name, object] of Object.entries(objects)) addObject(name, object)
  return {
    [TypeId]: variance,
    addObject,
    removeObject: (name) => published.delete(name),
    call: (path, args) =>
      Effect.suspend(() => {
        try {
          return invoke(path, args) as Effect.Effect<unknown, unknown>
        } catch (thrown) {
          return fromThrown(thrown)
        }
      })
  }
}
