/**
 * Keeps the connections of undici's dispatchers apart by process. It covers each copy of undici: the one behind `fetch`
 * and `WebSocket`, and those from npm.
 */
import { builtin } from "../builtin.ts"
import { type Internal, symbolOf, wrapMethod } from "../net/bindings.ts"
import { current } from "../context.ts"
import { wrap } from "../wrap.ts"
import { watchEmitters } from "./emitters.ts"
import { type Fields, isolate, isolateField, noteMaker } from "./isolate.ts"
import { probe } from "./undici-probe.ts"

/** First values, by the description of a field's symbol. */
const FRESH: Readonly<Record<string, unknown>> = {
  queued: 0,
  resuming: 0,
  "running index": 0,
  "pending index": 0,
  "need drain": 0,
  needDrain: false,
  connecting: false,
  "server name": null,
  "http context": null,
  socket: null,
  kClosedResolve: null,
  "closed resolve": null,
  closed: false,
  "nodejs.stream.destroyed": false,
  onDestroyed: null,
  kIndex: -1,
  kCurrentWeight: 0
}

/** Fields that start as an empty collection of their kind. */
const COLLECTIONS = new Set(["clients", "origins", "queue", "onClosed"])

const isClient = (dispatcher: object): boolean => symbolOf(dispatcher, "running index") !== undefined

const freshOf = (dispatcher: Internal, key: symbol): (() => unknown) | undefined => {
  const name = key.description ?? ""
  const value = dispatcher[key]
  if (name === "clients" && symbolOf(dispatcher, "kGreatestCommonDivisor") !== undefined) {
    // A `BalancedPool`'s clients are its settings. It marks the busy ones.
    for (const pool of value) isolateField(pool, symbolOf(dispatcher, "needDrain")!, () => false)
    return () => [...value]
  }
  // Those of a `MockAgent` hold its replies, and no connection.
  if (value instanceof Map && [...value.values()].some(isMock)) return undefined
  if (COLLECTIONS.has(name)) return () => new (value?.constructor ?? Array)()
  if (name === "keep alive timeout") return () => dispatcher[symbolOf(dispatcher, "default keep alive timeout")!]
  return Object.hasOwn(FRESH, name) ? () => FRESH[name] : undefined
}

const isMock = (client: Internal): boolean => typeof (client.dispatcher ?? client).intercept === "function"

/** The prototype of undici's `DispatcherBase`, if `object` inherits from one. */
const baseOf = (object: Internal): Internal => {
  for (let base = Object.getPrototypeOf(object); base !== null; base = Object.getPrototypeOf(base))
    if (["dispatch", "close", "destroy", "closed", "destroyed"].every((key) => Object.hasOwn(base, key))) return base
  return undefined
}

/** The exports of the CommonJS modules that have been loaded from such a path. */
const loaded = (path: RegExp): Array<Internal> =>
  Object.entries(builtin<typeof import("node:module")>("module").createRequire(process.execPath).cache).flatMap(
    ([id, module]) => (path.test(id) ? module!.exports : [])
  )

/** Before 6.20 the shared timers have no `FastTimer` for `probe` to find. */
const wrapOldTimers = (): void => {
  for (const timers of loaded(/undici.lib.(util.)?timers\.js$/))
    if (timers.setFastTimeout === undefined)
      wrap(timers, "setTimeout", (_, [callback, delay, arg]) => setTimeout(callback, delay, arg).unref())
}

const wrapped = new WeakSet<object>()

const wrapCopy = (base: Internal): void => {
  if (base === undefined || wrapped.has(base)) return
  wrapped.add(base)
  wrapOldTimers()
  /** The fields of a client that has begun to connect. Its constructor does not set them all. */
  let clientKeys: ReadonlyArray<symbol> | undefined

  const fieldsOf = (dispatcher: Internal): Fields =>
    [...Object.getOwnPropertySymbols(dispatcher), ...(isClient(dispatcher) ? (clientKeys ?? []) : [])].flatMap(
      (key) => {
        const fresh = freshOf(dispatcher, key)
        return fresh === undefined ? [] : [[key, fresh] as const]
      }
    )

  for (const method of ["dispatch", "close", "destroy"])
    wrapMethod(base, method, (self, args, original) => {
      if (clientKeys === undefined && current() !== undefined && isClient(self)) {
        let client = self
        while (Object.getPrototypeOf(client) !== base) client = Object.getPrototypeOf(client)
        clientKeys = probe(client.constructor)
      }
      isolate(self, fieldsOf)
      return original.apply(self, args)
    })
}

export const wrapUndici = (): void => {
  // Loads Node's copy, which makes the global dispatcher unless another copy has.
  void globalThis.Headers
  const global: Internal = globalThis
  for (const key of Object.getOwnPropertySymbols(global))
    if (key.description?.startsWith("undici.globalDispatcher.") && global[key]) wrapCopy(baseOf(global[key]))
  for (const Base of loaded(/undici.lib.(dispatcher.)?dispatcher-base\.js$/)) wrapCopy(Base.prototype)
  watchEmitters((emitter) => {
    if (!("dispatch" in emitter)) return
    wrapCopy(baseOf(emitter))
    noteMaker(emitter)
  })
}
