/** `haxe.ds.List`: an array that keeps its own tag on the wire. Build one with `List.from` or `List.of`. */
export class List<A = unknown> extends Array<A> {}

/** `haxe.ds.IntMap`: a map with 32-bit integer keys that stays an IntMap even when it is empty. */
export class IntMap<V = unknown> extends Map<number, V> {}

/** `haxe.ds.ObjectMap`: a map whose keys are compared by identity, and that stays an ObjectMap when it is empty. */
export class ObjectMap<K = unknown, V = unknown> extends Map<K, V> {}

export const isInt32 = (key: unknown): key is number => typeof key === "number" && (key | 0) === key

const CANONICAL_INDEX = /^(?:0|[1-9]\d{0,9})$/

/** The key's value if JavaScript takes it for an array index, else -1. */
const indexOf = (key: string | number): number => {
  if (typeof key === "number") return key < 0 ? -1 : key
  return key.charCodeAt(0) <= 0x39 && CANONICAL_INDEX.test(key) && Number(key) < 0xffffffff ? Number(key) : -1
}

/**
 * Puts keys in the order that Haxe's js target writes them. Its maps are plain objects, so keys that look like array
 * indices come first, ascending, and the others follow as they were inserted.
 */
export const inObjectOrder = <K extends string | number>(keys: Array<K>): Array<K> => {
  let previous = -1
  for (const key of keys) {
    const index = indexOf(key)
    if (index < 0) previous = Infinity
    else if (index > previous) previous = index
    else {
      const indices = keys.filter((key) => indexOf(key) >= 0).sort((a, b) => Number(a) - Number(b))
      return indices.concat(keys.filter((key) => indexOf(key) < 0))
    }
  }
  return keys
}
