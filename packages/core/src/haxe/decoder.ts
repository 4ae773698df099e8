import { IntMap, isInt32, List, ObjectMap } from "./collections.ts"
import { MAX_DEPTH } from "./encoder.ts"
import { clip, HaxeException, limit } from "./errors.ts"
import type { AnyEnum, Class, Registry } from "./registry.ts"
import { defineField, emptyRegistry, EnumTypeId } from "./registry.ts"
import { Scanner } from "./scanner.ts"

/** How text is decoded. */
export interface DecodeOptions {
  /** The classes and enums that the text may name. Default: none. */
  readonly registry?: Registry | undefined
  /** How deep values may be nested. Default: 1,024. */
  readonly maxDepth?: number | undefined
  /** How many nulls the text's null runs may stand for, all together. Default: 1,048,576. */
  readonly maxNulls?: number | undefined
}

/** What an `hxUnserialize` method reads from. */
export interface Unserializer {
  /** Reads the next value. */
  unserialize(): unknown
  /** Whether the instance has another value to read. */
  readonly hasNext: boolean
}

const MAX_NULLS = 1024 * 1024

const END_OF_FIELDS = 0x67 // g
const END_OF_ITEMS = 0x68 // h
const NULL_RUN = 0x75 // u
const STRING = 0x79 // y
const STRING_REFERENCE = 0x52 // R

/** Reads what any Haxe target writes. Methods throw `HaxeDecodeError`, or `HaxeException` at the `x` tag. */
export class Decoder implements Unserializer {
  readonly input: Scanner
  private depth = 0
  private nulls = 0
  private readonly strings: Array<string> = []
  private readonly objects: Array<unknown> = []
  private readonly registry: Registry
  private readonly maxDepth: number
  private readonly maxNulls: number

  constructor(text: string, options: DecodeOptions | undefined) {
    this.input = new Scanner(text)
    this.registry = options?.registry ?? emptyRegistry
    this.maxDepth = limit("maxDepth", options?.maxDepth, MAX_DEPTH)
    this.maxNulls = limit("maxNulls", options?.maxNulls, MAX_NULLS)
  }

  get hasNext(): boolean {
    const next = this.input.peek()
    return next !== END_OF_FIELDS && next !== -1
  }

  /** Whether only white space is left, such as the line end that an editor adds to a file. */
  get isAtEnd(): boolean {
    const { input } = this
    const next = input.peek()
    return next === -1 || (next <= 0x20 && input.text.slice(input.position).trim() === "")
  }

  unserialize(): unknown {
    const { input } = this
    const tag = input.peek()
    input.position++
    switch (tag) {
      case 0x69: // i
        return input.integer()
      case STRING:
        return this.newString()
      case STRING_REFERENCE:
        return this.cached(this.strings, "string")
      case 0x64: // d
        return input.float()
      case 0x7a: // z
        return 0
      case 0x6e: // n
        return null
      case 0x74: // t
        return true
      case 0x66: // f
        return false
      case 0x6b: // k
        return NaN
      case 0x70: // p
        return Infinity
      case 0x6d: // m
        return -Infinity
      case 0x72: // r
        return this.cached(this.objects, "object")
    }
    if (++this.depth > this.maxDepth) {
      throw input.fail(`Values are nested more than ${this.maxDepth} deep (maxDepth)`, input.position - 1, "TooDeep")
    }
    const value = this.object(tag)
    this.depth--
    return value
  }

  private object(tag: number): unknown {
    const { input } = this
    switch (tag) {
      case 0x61: // a
        return this.array()
      case 0x6f: // o
        return this.anonymous()
      case 0x63: // c
        return this.instance()
      case 0x77: // w
        return this.enumValue(false)
      case 0x6a: // j
        return this.enumValue(true)
      case 0x6c: // l
        return this.list()
      case 0x62: // b
        return this.entries(new Map(), () => this.string("a string key or 'h'"))
      case 0x71: // q
        return this.entries(new IntMap(), () => this.intKey())
      case 0x4d: // M
        return this.entries(new ObjectMap(), () => this.unserialize())
      case 0x73: // s
        return this.remember(input.bytes())
      case 0x76: // v
        return this.remember(input.date())
      case 0x43: // C
        return this.custom()
      case 0x41: // A
        return this.classType()
      case 0x42: // B
        return this.enumType()
      case 0x78: // x
        throw new HaxeException({ value: this.unserialize() })
      default:
        throw input.expected("a value", input.position - 1)
    }
  }

  private remember<A>(value: A): A {
    this.objects.push(value)
    return value
  }

  private cached<A>(cache: ReadonlyArray<A>, kind: string): A {
    const at = this.input.position - 1
    const slot = this.input.natural()
    if (slot >= cache.length) throw this.input.fail(`Invalid ${kind} reference ${slot}`, at)
    return cache[slot]!
  }

  private newString(): string {
    const value = this.input.string()
    this.strings.push(value)
    return value
  }

  private string(what: string): string {
    if (this.input.skip(STRING_REFERENCE)) return this.cached(this.strings, "string")
    if (this.input.skip(STRING)) return this.newString()
    throw this.input.expected(what)
  }

  private array(): Array<unknown> {
    const { input } = this
    const items: Array<unknown> = this.remember([])
    for (let next = input.peek(); next !== END_OF_ITEMS; next = input.peek()) {
      if (next === NULL_RUN) this.nullRun(items)
      else items.push(this.unserialize())
    }
    input.position++
    return items
  }

  private nullRun(items: Array<unknown>): void {
    const at = this.input.position++
    const count = this.input.natural()
    if (count === 0) throw this.input.fail("Empty run of nulls", at)
    if ((this.nulls += count) > this.maxNulls) {
      throw this.input.fail(`Runs of more than ${this.maxNulls} nulls in all (maxNulls)`, at, "TooManyNulls")
    }
    for (let i = 0; i < count; i++) items.push(null)
  }

  private list(): List {
    const items = this.remember(new List())
    while (!this.input.skip(END_OF_ITEMS)) items[items.length] = this.unserialize()
    return items
  }

  private entries<K>(map: Map<K, unknown>, key: () => K): Map<K, unknown> {
    this.remember(map)
    while (!this.input.skip(END_OF_ITEMS)) map.set(key(), this.unserialize())
    return map
  }

  private intKey(): number {
    const { input } = this
    input.colon()
    const at = input.position
    const key = input.integer()
    if (!isInt32(key)) throw input.fail("An IntMap key is not a 32-bit integer", at)
    return key
  }

  private anonymous(): object {
    const target: Record<string, unknown> = this.remember({})
    while (!this.input.skip(END_OF_FIELDS)) {
      const name = this.string("a field name or 'g'")
      if (name === "__proto__") defineField(target, name, this.unserialize())
      else target[name] = this.unserialize()
    }
    return target
  }

  private instance(): object {
    const target: Record<string, unknown> = this.remember(Object.create(this.classType().prototype))
    while (!this.input.skip(END_OF_FIELDS)) {
      const name = this.string("a field name or 'g'")
      if (name in target) defineField(target, name, this.unserialize())
      else target[name] = this.unserialize()
    }
    return target
  }

  private custom(): object {
    const { input } = this
    const at = input.position
    const { prototype } = this.classType()
    if (typeof prototype.hxUnserialize !== "function") {
      throw input.fail(`Class ${this.registry.names.get(prototype)} has no hxUnserialize method`, at, "UnknownType")
    }
    const target = this.remember(Object.create(prototype))
    target.hxUnserialize(this)
    if (!input.skip(END_OF_FIELDS)) throw input.expected("'g' after the values that hxUnserialize read")
    return target
  }

  private enumValue(byIndex: boolean): object {
    const { input } = this
    const { byTag, name, variants } = this.enumType()[EnumTypeId]
    const at = input.position
    if (byIndex) input.colon()
    const key = byIndex ? input.natural() : this.string("a constructor name")
    const variant = typeof key === "number" ? variants[key] : byTag.get(key)
    if (variant === undefined) throw input.fail(`Enum ${name} has no constructor ${clip(`${key}`)}`, at, "UnknownType")
    input.colon()
    const count = input.natural()
    if (count !== variant.parameters.length) {
      throw input.fail(`${name}.${variant.tag} takes ${variant.parameters.length} arguments but has ${count}`, at)
    }
    const args: Array<unknown> = []
    for (let i = 0; i < count; i++) args.push(this.unserialize())
    return this.remember(variant.make(args))
  }

  private classType(): Class {
    return this.registered(this.registry.classes, "Class")
  }

  private enumType(): AnyEnum {
    return this.registered(this.registry.enums, "Enum")
  }

  private registered<A>(types: ReadonlyMap<string, A>, kind: string): A {
    const at = this.input.position
    const name = this.string("a type name")
    const type = types.get(name)
    if (type === undefined) throw this.input.fail(`${kind} not found ${clip(name)} (not registered)`, at, "UnknownType")
    return type
  }
}
