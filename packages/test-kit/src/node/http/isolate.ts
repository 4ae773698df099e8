/** Lets one pool object serve the real world and any number of simulated processes, each with connections of its own. */
import type { Internal } from "../net/bindings.ts"
import { current } from "../context.ts"
import type { NodeProcess } from "../process.ts"

/** The fields that hold a pool's connections and requests, each with the way to make its first value. */
export type Fields = ReadonlyArray<readonly [key: PropertyKey, fresh: () => unknown]>

/** Stands for the real world where a process would be. */
const REAL = {}
const SHARED = {}

/** Who made each pool, until another uses it too. */
const users = new WeakMap<object, NodeProcess | object>()

/** Call it when a pool is made. A pool that only its maker uses needs nothing more. */
export const noteMaker = (pool: object): void => {
  const node = current()
  if (node !== undefined) users.set(pool, node)
}

/** Call it before a pool is used. Once a second user comes, each field has a value for each user. */
export const isolate = (pool: Internal, fieldsOf: (pool: Internal) => Fields): void => {
  const maker = users.get(pool) ?? REAL
  if (maker === SHARED || maker === (current() ?? REAL)) return
  users.set(pool, SHARED)
  for (const [key, fresh] of fieldsOf(pool)) isolateField(pool, key, fresh, maker)
}

export const isolateField = (pool: Internal, key: PropertyKey, fresh: () => unknown, maker: object = REAL): void => {
  if (Object.getOwnPropertyDescriptor(pool, key)?.get !== undefined) return
  const values = new WeakMap<object, unknown>([[maker, pool[key]]])
  Object.defineProperty(pool, key, {
    configurable: true,
    enumerable: true,
    get: () => {
      const user = current() ?? REAL
      if (!values.has(user)) values.set(user, fresh())
      return values.get(user)
    },
    set: (value) => void values.set(current() ?? REAL, value)
  })
}
