import * as Context from "effect/Context"

export * from "effect/Context"
export { unsafeGet as getUnsafe, unsafeMake as makeUnsafe } from "effect/Context"
export type { Tag as Key } from "effect/Context"

export const Service =
  <Self, Shape>() =>
  <const Id extends string>(id: Id): Context.TagClass<Self, Id, Shape> =>
    Context.Tag(id)<Self, Shape>()
