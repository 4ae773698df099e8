/**
 * A typed remoting client and server from one description. Each Schema's encoded side is what Haxe sees.
 *
 * @example
 * const Calculator = RemotingContract.make({
 *   math: { add: RemotingContract.method({ args: Schema.Tuple([Schema.Int, Schema.Int]), success: Schema.Int }) }
 * })
 * const objects = RemotingContract.implement(Calculator, { math: { add: (a, b) => a + b } })
 * const sum = yield* RemotingContract.client(Calculator, connection).math.add(1, 2)
 *
 * @module
 */
import * as Effect from "#effect/Effect"
import * as Schema from "#effect/Schema"
import { firstIssue, Nothing, refusal } from "#major/schemas"
import { clip, HaxeException } from "./haxe/errors.ts"
import { fitsWithin } from "./haxe/expansion.ts"
import * as HaxeContext from "./HaxeContext.ts"
import type { CallError, Connection } from "./Remoting.ts"

const MethodId: unique symbol = Symbol.for("@effect-uv/core/RemotingContract/Method")

/** A method that takes `Args`, and gives an `A` or throws an `E`. */
export interface Method<Args extends ReadonlyArray<unknown>, A, E> {
  readonly [MethodId]: typeof MethodId
  readonly args: Schema.Codec<Args, unknown>
  readonly success: Schema.Codec<A, unknown>
  readonly error: Schema.Codec<E, unknown>
}

/** Methods, and further groups, by name. */
export interface Group {
  readonly [name: string]: { readonly [MethodId]: typeof MethodId } | Group
}

/** The objects that one end publishes, by name. */
export type Contract = Readonly<Record<string, Group>>

/** A contract's methods, as calls to the peer. The Schema's error is an argument or a result that does not fit. */
export type Client<C> = {
  readonly [K in keyof C]: C[K] extends Method<infer Args, infer A, infer E>
    ? (...args: Args) => Effect.Effect<A, E | CallError | Schema.SchemaError>
    : Client<C[K]>
}

/** What implements a contract. */
export type Handlers<C> = {
  readonly [K in keyof C]: C[K] extends Method<infer Args, infer A, infer E>
    ? (...args: Args) => A | Effect.Effect<A, E, unknown>
    : Handlers<C[K]>
}

type Services<Result> = Result extends Effect.Effect<unknown, unknown, infer R> ? R : never

/** The services that the handlers `H` of the contract `C` need. */
export type Requirements<C, H> = {
  [K in keyof C & keyof H]: H[K] extends (...args: never) => infer Result ? Services<Result> : Requirements<C[K], H[K]>
}[keyof C & keyof H]

type AnyMethod = Method<ReadonlyArray<unknown>, unknown, unknown>

/** The most values that one message may stand for, with its references followed. */
const MAX_VALUES = 65_536

/** Describes a method. By default it takes nothing, gives nothing, and throws nothing that the contract knows. */
export const method = <
  Args extends ReadonlyArray<unknown> = readonly [],
  A = void,
  E = never,
  ArgsI extends ReadonlyArray<unknown> = readonly [],
  I = void,
  EI = never
>(
  schemas: {
    readonly args?: Schema.Codec<Args, ArgsI> | undefined
    readonly success?: Schema.Codec<A, I> | undefined
    readonly error?: Schema.Codec<E, EI> | undefined
  } = {}
): Method<Args, A, E> =>
  ({
    [MethodId]: MethodId,
    args: schemas.args ?? Schema.Tuple([]),
    success: schemas.success ?? Nothing,
    error: schemas.error ?? Schema.Never
  }) as Method<Args, A, E>

/** A copy of `group` with each method replaced. */
const mapMethods = (
  group: object,
  replace: (method: AnyMethod, path: ReadonlyArray<string>) => unknown,
  prefix: ReadonlyArray<string> = []
): Record<string, object> =>
  Object.fromEntries(
    Object.entries(group).map(([name, member]) => {
      const path = [...prefix, name]
      if (typeof member !== "object" || member === null || (MethodId in member && prefix.length === 0)) {
        throw new TypeError(
          `${path.join(".")} must be ${prefix.length === 0 ? "" : "a method or "}an object of methods`
        )
      }
      return [name, MethodId in member ? replace(member, path) : mapMethods(member, replace, path)]
    })
  ) as Record<string, object>

/** Makes a contract. Throws a `TypeError` if it holds anything but objects of methods. */
export const make = <const C extends Contract>(objects: C): C => mapMethods(objects, (method) => method) as C

const decoder = <A>(schema: Schema.Codec<A, unknown>): ((value: unknown) => Effect.Effect<A, Schema.SchemaError>) => {
  const decode = Schema.decodeUnknownEffect(schema)
  const message = `Expected at most ${MAX_VALUES} values and no cycle`
  return (value) => (fitsWithin(value, MAX_VALUES) ? decode(value) : Effect.fail(refusal(schema, message)))
}

/**
 * The contract's methods as functions that call the peer. What the peer throws becomes the method's `error` if it fits
 * that Schema, and stays a `HaxeException` if not.
 */
export const client = <C extends Contract>(contract: C, connection: Pick<Connection, "call">): Client<C> =>
  mapMethods(contract, (method, path) => {
    const encodeArgs = Schema.encodeEffect(method.args)
    const decodeSuccess = decoder(method.success)
    const decodeError = decoder(method.error)
    const rethrow = (thrown: HaxeException) =>
      Effect.matchEffect(decodeError(thrown.value), { onFailure: () => Effect.fail(thrown), onSuccess: Effect.fail })
    return (...args: ReadonlyArray<unknown>) =>
      Effect.suspend(() => encodeArgs(args)).pipe(
        Effect.flatMap((encoded) => connection.call(path, encoded as ReadonlyArray<unknown>)),
        Effect.catchTag("HaxeException", rethrow),
        Effect.flatMap(decodeSuccess)
      )
  }) as Client<C>

const invalidArguments = (path: ReadonlyArray<string>, error: Schema.SchemaError) =>
  Effect.suspend(() => {
    const issue = firstIssue(error)
    const place = issue?.path.length ? ` at ${issue.path.map(String).join(".")}` : ""
    return new HaxeException({
      value: `Invalid arguments for ${path.join(".")}${place}: ${clip(issue?.message ?? "", 200)}`
    })
  })

/**
 * The `objects` that serve a contract. Only its methods are published. Arguments that do not fit are answered with an
 * exception before the handler runs; a result or a failure that does not fit is a defect. Throws a `TypeError` if a
 * handler is missing.
 */
export const implement = <C extends Contract, H extends Handlers<C>>(
  contract: C,
  handlers: H
): HaxeContext.HaxeContext<Requirements<C, H>> => {
  const objects = mapMethods(contract, (method, path) => {
    const holder = path.slice(0, -1).reduce<unknown>((group, name) => Reflect.get(Object(group), name), handlers)
    const handler: unknown = Reflect.get(Object(holder), path.at(-1)!)
    if (typeof handler !== "function") throw new TypeError(`The handler of ${path.join(".")} is missing`)
    const decodeArgs = decoder(method.args)
    const encodeSuccess = Schema.encodeEffect(method.success)
    const encodeError = Schema.encodeEffect(method.error)
    const run = (args: ReadonlyArray<unknown>) => {
      const result: unknown = Reflect.apply(handler, holder, args)
      return Effect.matchEffect(Effect.isEffect(result) ? result : Effect.succeed(result), {
        onSuccess: (value) => Effect.orDie(encodeSuccess(value)),
        onFailure: (error) => Effect.flatMap(Effect.orDie(encodeError(error)), (value) => new HaxeException({ value }))
      })
    }
    return (...args: ReadonlyArray<unknown>) =>
      Effect.matchEffect(decodeArgs(args), { onFailure: (error) => invalidArguments(path, error), onSuccess: run })
  })
  const context = HaxeContext.make()
  for (const [name, object] of Object.entries(objects)) context.addObject(name, object, true)
  return context
}
