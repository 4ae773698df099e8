/**
 * Whether a decoded value stands for at most `budget` values once its references are followed. A few hundred bytes of
 * references can stand for billions, or for a cycle, and a Schema would visit them all.
 */
export const fitsWithin = (root: unknown, budget: number): boolean => {
  const unvisited = [root]
  while (unvisited.length > 0) {
    const value = unvisited.pop()
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) continue
    const children = value instanceof Map ? [...value.keys(), ...value.values()] : Object.values(value)
    if ((budget -= children.length) < 0) return false
    for (const child of children) unvisited.push(child)
  }
  return true
}
