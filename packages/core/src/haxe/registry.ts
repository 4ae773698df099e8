import { structural } from "#major/equality"

/** A JavaScript class that stands for a Haxe class. Decoding never runs its constructor, as in Haxe. */
export type Class<A extends object = object> = abstract new (...args: never) => A

/** Marks an enum type, and holds its description. */
export const EnumTypeId: unique symbol = Symbol.for("@effect-uv/core/HaxeSerializer/Enum")

/** On the prototype of an enum's values: the constructor that made them. */
export const VariantId: unique symbol = Symbol.for("@effect-uv/core/HaxeSerializer/Variant")

/** One constructor of an enum. */
export interface Variant {
  readonly enumName: string
  readonly tag: string
  readonly index: number
  readonly parameters: ReadonlyArray<string>
  /** Builds a value from its arguments, in order. A constructor without any always gives the same value. */
  readonly make: (args: ReadonlyArray<unknown>) => object
}

/** Any enum type. */
export interface AnyEnum {
  readonly [EnumTypeId]: {
    readonly name: string
    readonly variants: ReadonlyArray<Variant>
    readonly byTag: ReadonlyMap<string, Variant>
  }
}

/** A Haxe enum whose values are the tagged union `A`: one function for each constructor, as `Data.taggedEnum` has. */
export type Enum<A extends { readonly _tag: string }> = AnyEnum & {
  readonly [V in A as V["_tag"]]: [keyof V] extends ["_tag"] ? () => V : (fields: Omit<V, "_tag">) => V
}

const makeVariant = (enumName: string, tag: string, index: number, parameters: ReadonlyArray<string>): Variant => {
  const clash = parameters.find((name, at) => name === "_tag" || name === "__proto__" || parameters.indexOf(name) < at)
  if (clash !== undefined) throw new TypeError(`${enumName}.${tag}: the parameter name ${clash} is taken`)
  const prototype: object = Object.create(structural)
  const build = (args: ReadonlyArray<unknown>): object => {
    const value: Record<string, unknown> = Object.create(prototype)
    value["_tag"] = tag
    for (let i = 0; i < parameters.length; i++) value[parameters[i]!] = args[i]
    return value
  }
  const variant = { enumName, tag, index, parameters, make: build }
  Object.defineProperty(prototype, VariantId, { value: variant })
  if (parameters.length === 0) {
    const only = build([])
    variant.make = () => only
  }
  return variant
}

/**
 * Describes a Haxe enum: its dotted name, then its constructors in the order of their declaration, each with the names
 * that its parameters take in JavaScript. Values are tagged objects that work with `Match` and `Equal`.
 *
 * @example
 * type Color = { _tag: "Red" } | { _tag: "Rgb"; r: number; g: number; b: number }
 * const Color = HaxeSerializer.makeEnum<Color>("Color", { Red: [], Rgb: ["r", "g", "b"] })
 * HaxeSerializer.encode(Color.Rgb({ r: 1, g: 2, b: 3 })) // Right("wy5:Colory3:Rgb:3i1i2i3")
 */
export const makeEnum = <A extends { readonly _tag: string }>(
  name: string,
  constructors: { readonly [V in A as V["_tag"]]: ReadonlyArray<Exclude<keyof V, "_tag"> & string> }
): Enum<A> => {
  const variants = Object.entries<ReadonlyArray<string>>(constructors).map(([tag, parameters], index) =>
    makeVariant(name, tag, index, [...parameters])
  )
  const functions = variants.map(({ make, parameters, tag }) => [
    tag,
    (fields: Record<string, unknown>) => make(parameters.map((parameter) => fields[parameter]))
  ])
  const byTag = new Map(variants.map((variant) => [variant.tag, variant]))
  const type = Object.setPrototypeOf(Object.fromEntries(functions), { [EnumTypeId]: { name, variants, byTag } })
  return type as Enum<A>
}

/** The classes and enums that may be decoded, under their Haxe names. */
export interface Registry {
  readonly classes: ReadonlyMap<string, Class>
  readonly enums: ReadonlyMap<string, AnyEnum>
  /** The Haxe name of each class, by its prototype. */
  readonly names: ReadonlyMap<object, string>
}

/**
 * Makes a registry. `classes` maps dotted Haxe names to classes; one that stands under several names is decoded from
 * all of them and encoded under the first. Throws if two enums have one name.
 *
 * @example
 * const registry = HaxeSerializer.makeRegistry({ classes: { "geom.Point": Point }, enums: [Color] })
 */
export const makeRegistry = (types: {
  readonly classes?: Readonly<Record<string, Class>> | undefined
  readonly enums?: Iterable<AnyEnum> | undefined
}): Registry => {
  const classes = new Map(Object.entries(types.classes ?? {}))
  const names = new Map<object, string>()
  for (const [name, type] of classes) {
    if (typeof type?.prototype !== "object") throw new TypeError(`What is registered as ${name} is not a class`)
    if (!names.has(type.prototype)) names.set(type.prototype, name)
  }
  const enums = new Map<string, AnyEnum>()
  for (const type of types.enums ?? []) {
    const { name } = type[EnumTypeId]
    if ((enums.get(name) ?? type) !== type) throw new TypeError(`Two enums are registered as ${name}`)
    enums.set(name, type)
  }
  return { classes, enums, names }
}

export const emptyRegistry: Registry = makeRegistry({})

/** Sets an own field without running a setter or changing the prototype, whatever the field is called. */
export const defineField = (target: object, name: string, value: unknown): void => {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true })
}
