import { structural } from "#major/equality"
import * as base64 from "./base64.ts"
import { inObjectOrder, IntMap, isInt32, List, ObjectMap } from "./collections.ts"
import { clip, HaxeEncodeError, HaxeException, limit } from "./errors.ts"
import type { AnyEnum, Registry, Variant } from "./registry.ts"
import { emptyRegistry, EnumTypeId, VariantId } from "./registry.ts"

/** How values are encoded. */
export interface EncodeOptions {
  /** Gives class instances their Haxe names. Enums know their own. */
  readonly registry?: Registry | undefined
  /** Writes an object that was written before as a reference, which keeps sharing and allows cycles. Default: off. */
  readonly useCache?: boolean | undefined
  /** Writes an enum's constructor by its index instead of its name. Default: off. */
  readonly useEnumIndex?: boolean | undefined
  /** How deep values may be nested. Default: 1,024. */
  readonly maxDepth?: number | undefined
  /** The most characters to write. Default: 67,108,864. */
  readonly maxLength?: number | undefined
}

/** What an `hxSerialize` method writes to. */
export interface Serializer {
  /** Appends one value. */
  serialize(value: unknown): void
}

export const MAX_DEPTH = 1024
const MAX_LENGTH = 64 * 1024 * 1024

/** Output is flattened in pieces of this size: until then each append costs a rope node of some 32 bytes. */
const PIECE = 16 * 1024

const NEEDS_ESCAPE = /[^\w.!~*'()-]/

const unsupported = (what: string): HaxeEncodeError =>
  new HaxeEncodeError({ reason: "Unsupported", message: `Cannot serialize ${what}` })

/** Writes values as Haxe's js target does. Methods throw `HaxeEncodeError`. */
export class Encoder implements Serializer {
  private done = ""
  private out = ""
  private depth = 0
  private objectCount = 0
  private readonly strings = new Map<string, number>()
  private readonly objects: Map<object, number> | undefined
  private readonly registry: Registry
  private readonly useEnumIndex: boolean
  private readonly maxDepth: number
  private readonly maxLength: number
  /** The length of `out` past which the limit must be looked at. */
  private mark: number

  constructor(options: EncodeOptions | undefined) {
    this.objects = options?.useCache ? new Map() : undefined
    this.registry = options?.registry ?? emptyRegistry
    this.useEnumIndex = options?.useEnumIndex ?? false
    this.maxDepth = limit("maxDepth", options?.maxDepth, MAX_DEPTH)
    this.maxLength = limit("maxLength", options?.maxLength, MAX_LENGTH)
    this.mark = Math.min(PIECE, this.maxLength)
  }

  finish(): string {
    this.reserve(0)
    return this.done + this.out
  }

  serialize(value: unknown): void {
    if (this.out.length > this.mark) this.flatten()
    if (typeof value === "string") this.string(value)
    else if (typeof value === "number") this.number(value)
    else if (typeof value === "boolean") this.out += value ? "t" : "f"
    else if (value === null || value === undefined) this.out += "n"
    else if (typeof value === "object") {
      const slot = this.objects?.get(value)
      if (slot !== undefined) this.out += "r" + slot
      else {
        if (++this.depth > this.maxDepth) throw this.tooDeep()
        this.object(value)
        this.depth--
      }
    } else if (typeof value === "function") {
      const name = this.registry.names.get(value.prototype)
      if (name === undefined) throw unsupported("a function, or a class that is not in the registry")
      this.named("A", name)
    } else throw unsupported(`a ${typeof value}`)
  }

  private flatten(): void {
    this.reserve(0)
    this.out.charCodeAt(0) // Reading a rope makes V8 flatten it.
    this.done += this.out
    this.out = ""
    this.mark = Math.min(PIECE, this.maxLength - this.done.length)
  }

  /** Refuses before the work is done if `length` more characters would not fit. */
  private reserve(length: number): void {
    if (this.done.length + this.out.length + length <= this.maxLength) return
    const message = `The serialized text is longer than ${this.maxLength} characters (maxLength)`
    throw new HaxeEncodeError({ reason: "TooLong", message })
  }

  private tooDeep(): HaxeEncodeError {
    const hint = this.objects === undefined ? "; a value with a cycle needs useCache" : ""
    const message = `The value is nested more than ${this.maxDepth} deep (maxDepth)${hint}`
    return new HaxeEncodeError({ reason: "TooDeep", message })
  }

  private number(value: number): void {
    if (value === 0) this.out += "z"
    else if ((value | 0) === value && value !== -0x80000000) this.out += "i" + value
    else if (Number.isFinite(value)) this.out += "d" + value
    else this.out += value > 0 ? "p" : value < 0 ? "m" : "k"
  }

  private string(value: string): void {
    const slot = this.strings.get(value)
    if (slot !== undefined) {
      this.out += "R" + slot
      return
    }
    this.reserve(value.length)
    this.strings.set(value, this.strings.size)
    let escaped = value
    if (NEEDS_ESCAPE.test(value)) {
      try {
        escaped = encodeURIComponent(value)
      } catch {
        throw unsupported("a string with a lone surrogate, which UTF-8 cannot hold")
      }
    }
    this.out += "y" + escaped.length + ":" + escaped
  }

  private named(tag: string, name: string): void {
    this.out += tag
    this.string(name)
  }

  /** Gives the object the next slot of the cache. An enum in a cycle is written twice, and keeps its first slot. */
  private remember(value: object): void {
    if (this.objects === undefined) return
    if (!this.objects.has(value)) this.objects.set(value, this.objectCount)
    this.objectCount++
  }

  private object(value: object): void {
    const prototype: object | null = Object.getPrototypeOf(value)
    if (prototype === Array.prototype) return this.array(value as Array<unknown>)
    if (prototype === Object.prototype || prototype === null || prototype === structural) return this.anonymous(value)
    const name = this.registry.names.get(prototype)
    if (name !== undefined) return this.instance(name, value, prototype)
    const variant = (value as { [VariantId]?: Variant })[VariantId]
    if (variant !== undefined) return this.enumValue(variant, value)
    if (value instanceof Map) return this.map(value)
    if (value instanceof Uint8Array) return this.bytes(value)
    if (value instanceof Date) return this.date(value)
    if (value instanceof List) return this.list(value)
    if (Array.isArray(value)) return this.array(value)
    if (EnumTypeId in value) return this.named("B", (value as AnyEnum)[EnumTypeId].name)
    if (value instanceof HaxeException) {
      this.out += "x"
      return this.serialize(value.value)
    }
    // Object.prototype of another realm.
    if (Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf")) {
      return this.anonymous(value)
    }
    const className = Object.hasOwn(prototype, "constructor") ? prototype.constructor.name : ""
    throw unsupported(`an instance of ${clip(className) || "a class without a name"}, which is not in the registry`)
  }

  private array(items: ReadonlyArray<unknown>): void {
    this.remember(items)
    this.out += "a"
    let nulls = 0
    for (let i = 0; i < items.length; i++) {
      const item = items[i]
      if (item === null || item === undefined) nulls++
      else {
        if (nulls > 0) this.out += nulls === 1 ? "n" : "u" + nulls
        nulls = 0
        this.serialize(item)
      }
    }
    this.out += nulls === 0 ? "h" : nulls === 1 ? "nh" : "u" + nulls + "h"
  }

  private list(items: List): void {
    this.remember(items)
    this.out += "l"
    for (let i = 0; i < items.length; i++) this.serialize(items[i])
    this.out += "h"
  }

  private anonymous(value: object): void {
    this.remember(value)
    this.out += "o"
    this.fields(value)
  }

  private fields(value: object): void {
    for (const name of Object.keys(value)) {
      this.string(name)
      this.serialize((value as Record<string, unknown>)[name])
    }
    this.out += "g"
  }

  private instance(name: string, value: object, prototype: { hxSerialize?: unknown }): void {
    this.remember(value)
    // Taken from the class: a decoded field of that name must not stand in for the method.
    const custom = prototype.hxSerialize
    this.named(typeof custom === "function" ? "C" : "c", name)
    if (typeof custom !== "function") return this.fields(value)
    custom.call(value, this)
    this.out += "g"
  }

  private enumValue({ enumName, index, parameters, tag }: Variant, value: object): void {
    this.named(this.useEnumIndex ? "j" : "w", enumName)
    if (this.useEnumIndex) this.out += ":" + index
    else this.string(tag)
    this.out += ":" + parameters.length
    for (const name of parameters) this.serialize((value as Record<string, unknown>)[name])
    this.remember(value)
  }

  private map(map: Map<unknown, unknown>): void {
    this.remember(map)
    const keys = [...map.keys()]
    const isObjectMap = map instanceof ObjectMap
    const isIntMap = map instanceof IntMap
    if (!isObjectMap && !isIntMap && keys.every((key) => typeof key === "string")) {
      this.out += "b"
      for (const key of inObjectOrder(keys)) {
        this.string(key)
        this.serialize(map.get(key))
      }
    } else if (!isObjectMap && keys.every(isInt32)) {
      this.out += "q"
      for (const key of inObjectOrder(keys)) {
        this.out += ":" + key
        this.serialize(map.get(key))
      }
    } else if (isObjectMap || (!isIntMap && keys.every((key) => typeof key === "object" && key !== null))) {
      this.out += "M"
      for (const key of keys) {
        this.serialize(key)
        this.serialize(map.get(key))
      }
    } else if (isIntMap) throw unsupported("an IntMap with a key that is not a 32-bit integer")
    else throw unsupported("a Map unless its keys are all strings, all 32-bit integers or all objects")
    this.out += "h"
  }

  private bytes(bytes: Uint8Array): void {
    this.remember(bytes)
    const length = base64.encodedLength(bytes.length)
    this.reserve(length)
    this.out += "s" + length + ":" + base64.encode(bytes)
  }

  private date(date: Date): void {
    this.remember(date)
    const time = date.getTime()
    if (Number.isNaN(time)) throw unsupported("an invalid Date")
    this.out += "v" + time
  }
}
