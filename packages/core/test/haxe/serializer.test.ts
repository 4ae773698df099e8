import * as HaxeSerializer from "@effect-uv/core/HaxeSerializer"
import * as Option from "#effect/Option"
import * as Result from "#effect/Result"
import * as Equal from "effect/Equal"
import * as fc from "fast-check"
import { deepStrictEqual } from "node:assert"
import { runInNewContext } from "node:vm"
import { describe, expect, it } from "vitest"
import { values } from "./arbitrary.ts"
import { build, Color, Custom, Point, registry, Tree, vectors } from "./vectors.ts"
import { failureOf, structural } from "../../../../test/support/effects.ts"

const { HaxeException, IntMap, List, ObjectMap, makeEnum, makeRegistry } = HaxeSerializer
const right = (either) => Result.getOrThrowWith(either, (error) => error)
const left = (either) => Result.getOrThrow(Result.flip(either))
const encode = (value, options?) => right(HaxeSerializer.encode(value, { registry, ...options }))
const decode = (text, options?) => right(HaxeSerializer.decode(text, { registry, ...options }))
const encodeError = (value, options?) => left(HaxeSerializer.encode(value, { registry, ...options }))
const decodeError = (text, options?) => left(HaxeSerializer.decode(text, { registry, ...options }))

describe("what Haxe writes", () => {
  it.each(vectors)("$name", (vector) => {
    const options = { useCache: vector.cache, useEnumIndex: vector.enumIndex }
    const value = build(vector.value)
    const decoded = value instanceof HaxeException ? decodeError(vector.serialized) : decode(vector.serialized)
    if (value instanceof HaxeException) deepStrictEqual([decoded._tag, decoded.value], [value._tag, value.value])
    else if (vector.localTime) deepStrictEqual(decoded, new Date(2010, 0, 1, 12, 45, 10))
    else deepStrictEqual(decoded, "decoded" in vector ? vector.decoded : value)
    if (vector.encode) {
      expect(encode(value, options)).toBe(vector.serialized)
      expect(encode(decoded, options)).toBe(vector.serialized)
    }
  })

  it("reads padded Bytes, a decimal comma and a date with an exponent", () => {
    expect(decode("s4:AQ==")).toEqual(Uint8Array.of(1))
    expect(decode("s4:AQI=")).toEqual(Uint8Array.of(1, 2))
    expect(decode("d1,5")).toBe(1.5)
    expect(decode("v1.26234991e+12")).toEqual(new Date(1262349910000))
  })

  it("orders map keys as the js target does", () => {
    expect(encode(new IntMap([5, -1, 0, -7].map((key) => [key, true])))).toBe("q:0t:5t:-1t:-7th")
    expect(encode(new Map(["b", "10", "a", "9"].map((key) => [key, true])))).toBe("by1:9ty2:10ty1:bty1:ath")
  })
})

describe("properties", () => {
  it("decodes what it encodes, and encodes that to the same text", () => {
    const property = fc.property(values, fc.boolean(), fc.boolean(), (value, useCache, useEnumIndex) => {
      const text = encode(value, { useCache, useEnumIndex })
      const decoded = decode(text)
      deepStrictEqual(decoded, value)
      expect(encode(decoded, { useCache, useEnumIndex })).toBe(text)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  it("reads any decimal as Number does", () => {
    const decimal = fc.stringMatching(/^-?\d{1,12}\.\d{0,12}$/)
    fc.assert(
      fc.property(decimal, (text) => Object.is(decode(`d${text}`), Number(text))),
      { seed: 2, numRuns: 2000 }
    )
  })

  it("writes Bytes of any length as base64", () => {
    for (const length of [3071, 3072, 3073, 6145, 100_000]) {
      const bytes = Uint8Array.from({ length }, (_, i) => i * 7)
      const digits = Buffer.from(bytes).toString("base64url").replaceAll("-", "%").replaceAll("_", ":")
      expect(encode(bytes)).toBe(`s${digits.length}:${digits}`)
      deepStrictEqual(decode(encode(bytes)), bytes)
    }
  })

  it("gives a value or a typed error for every prefix and mutation of every vector", () => {
    const pieces = [..."ntfzidkpmyRsvaulobqMcCwjABrxgh:-.%09\0é", "99999999999", "u999999999", ""]
    const outcomes = new Set()
    for (const { serialized } of vectors.filter((vector) => vector.serialized.length < 100)) {
      for (let at = 0; at < serialized.length; at++) {
        const [head, tail] = [serialized.slice(0, at), serialized.slice(at)]
        const chosen = pieces.filter((_, i) => (i + at) % 4 === 0)
        for (const text of [head, ...chosen.flatMap((piece) => [head + piece + tail, head + piece + tail.slice(1)])]) {
          const result = HaxeSerializer.decode(text, { registry })
          outcomes.add(Result.isSuccess(result) ? "value" : (failureOf(result).reason ?? failureOf(result)._tag))
        }
      }
    }
    // No CustomFailed: that is how a fault in the decoder itself would surface.
    expect([...outcomes].sort()).toEqual(["HaxeException", "Malformed", "TooManyNulls", "UnknownType", "value"])
  })
})

describe("JavaScript values", () => {
  it("writes undefined and holes as null", () => {
    expect(encode({ a: undefined, b: new Array(3) })).toBe("oy1:any1:bau3hg")
  })

  it("chooses a plain Map's kind by its keys", () => {
    expect([[], [["a", 1]], [[1, 1]], [[{}, 1]]].map((entries) => encode(new Map(entries)))).toEqual([
      "bh",
      "by1:ai1h",
      "q:1i1h",
      "Mogi1h"
    ])
    expect(decode("Mh")).toBeInstanceOf(ObjectMap)
    expect(decode("li3h")).toEqual(List.of(3))
  })

  it("takes Buffers, Data values and objects of another realm", () => {
    expect(encode(Buffer.from("xHi").subarray(1))).toBe("s3:SGk")
    expect(encode(structural)).toBe("oy1:aai1hg")
    expect(encode(runInNewContext("({ a: [1] })"))).toBe("oy1:aai1hg")
  })

  it("gives enums structural equality, and one value for a constructor without arguments", () => {
    expect(Equal.equals(decode("jy5:Color:2:3i1i2i3"), Color.Rgb({ r: 1, g: 2, b: 3 }))).toBe(true)
    expect({ ...decode("jy5:Color:2:3i1i2i3") }).toEqual({ _tag: "Rgb", r: 1, g: 2, b: 3 })
    expect(decode("wy5:Colory3:Red:0")).toBe(Color.Red())
  })

  it("writes an enum in a cycle twice, as Haxe does", () => {
    const holder = {}
    holder.box = Tree.Box({ value: holder })
    expect(encode([holder.box, holder.box], { useCache: true })).toBe("awy4:Treey3:Box:1oy3:boxwR0R1:1r1gr2h")
  })

  it("shares the caches between the values of encodeAll", () => {
    const shared = ["a"]
    const text = right(HaxeSerializer.encodeAll([shared, "a", shared], { useCache: true }))
    expect(text).toBe("ay1:ahR0r0")
    expect(right(HaxeSerializer.decodeAll(text))).toEqual([shared, "a", shared])
    expect(right(HaxeSerializer.decodeAll(""))).toEqual([])
  })

  it.each([
    [() => 1, "a function"],
    [1n, "a bigint"],
    [Symbol("s"), "a symbol"],
    [new Set(), "an instance of Set"],
    [Option.some(1), "a class without a name"],
    [new (class Point3 extends Point {})(), "an instance of Point3, which is not in the registry"],
    [new Date(NaN), "an invalid Date"],
    ["\ud800", "a lone surrogate"],
    [new IntMap([[1.5, 1]]), "not a 32-bit integer"],
    [new Map([[2 ** 31, 1]]), "unless its keys"]
  ])("refuses to encode %s", (value, words) => {
    expect(encodeError([value])).toMatchObject({ reason: "Unsupported", message: expect.stringContaining(words) })
  })

  it("reports what custom methods throw", () => {
    const cause = new Error("no")
    class Broken {
      hxSerialize() {
        throw cause
      }
      hxUnserialize() {
        throw cause
      }
    }
    const options = { registry: makeRegistry({ classes: { B: Broken } }) }
    expect(encodeError(new Broken(), options)).toMatchObject({ reason: "CustomFailed", cause })
    expect(decodeError("Cy1:Bg", options)).toMatchObject({ reason: "CustomFailed", cause })
  })

  it("refuses a registry or an enum that cannot work", () => {
    expect(() => makeRegistry({ enums: [Color, makeEnum("Color", {})] })).toThrow("Two enums")
    expect(() => makeRegistry({ classes: { A: () => 1 } })).toThrow("not a class")
    expect(() => makeEnum("E", { A: ["_tag"] })).toThrow("E.A")
  })
})

describe("untrusted text", () => {
  it.each([
    ["", "Expected a value but the text ends at position 0"],
    ["ai1", "Expected a value but the text ends at position 3"],
    ["\ufeffn", "Expected a value but found U+FEFF (a byte-order mark) at position 0"],
    ["i1i2", "Expected the end of the text but found 'i' at position 2"],
    ["i", "Expected a digit but the text ends at position 1"],
    ["d1.2.3", "Invalid number 1.2.3 at position 1"],
    ["y5:ab", "The text ends within a string that is to hold 5 characters at position 1"],
    ["y-1:", "Expected a digit but found '-' at position 1"],
    ["y3:%ff", "Invalid escape or invalid UTF-8 in the string at position 3"],
    ["s1:A", "Invalid base64 in the Bytes value at position 3"],
    ["s4:AA+A", "Invalid base64 in the Bytes value at position 3"],
    ["s2:AÁ", "Invalid base64 in the Bytes value at position 3"],
    ["v1e300", "Invalid date at position 1"],
    ["R0", "Invalid string reference 0 at position 0"],
    ["ar1h", "Invalid object reference 1 at position 1"],
    ["au0h", "Empty run of nulls at position 1"],
    ["lu2h", "Expected a value but found 'u' at position 1"],
    ["oi1i2g", "Expected a field name or 'g' but found 'i' at position 1"],
    ["q:4294967296nh", "An IntMap key is not a 32-bit integer at position 2"],
    ["cy6:Objectg", "Class not found Object (not registered) at position 1"],
    ["Ay11:constructor", "Class not found constructor (not registered) at position 1"],
    ["wy9:__proto__R0:0", "Enum not found __proto__ (not registered) at position 1"],
    ["wy5:Colory8:toString:0", "Enum Color has no constructor toString at position 9"],
    ["jy5:Color:9:0", "Enum Color has no constructor 9 at position 9"],
    ["jy5:Color:2:999999999", "Color.Rgb takes 3 arguments but has 999999999 at position 9"],
    ["Cy5:Pointg", "Class Point has no hxUnserialize method at position 1"]
  ])("refuses %j", (text, message) => {
    expect(decodeError(text)).toMatchObject({ _tag: "HaxeDecodeError", message })
  })

  it("allows a line end after the value, and refuses what is not a string", () => {
    expect(decode("i1\r\n")).toBe(1)
    expect(decodeError(Buffer.from("n")).message).toContain("Expected a string")
  })

  it("keeps __proto__ an ordinary field of objects and instances", () => {
    for (const [opening, type] of [
      ["o", Object],
      ["cy5:Point", Point]
    ]) {
      const text = `${opening}y9:__proto__oy5:admintgg`
      const value = decode(text)
      expect(Object.getPrototypeOf(value)).toBe(type.prototype)
      expect(value.admin).toBeUndefined()
      expect(encode(value)).toBe(text)
    }
  })

  it("runs no constructor and no setter, and lets no field replace hxSerialize", () => {
    class Guarded {
      constructor() {
        throw new Error("constructed")
      }
      set x(_) {
        throw new Error("set")
      }
    }
    expect(decode("cy1:Gy1:xi1g", { registry: makeRegistry({ classes: { G: Guarded } }) }).x).toBe(1)
    const shadowed = decode("cy6:Customy11:hxSerializeAy5:Pointy6:valuesai1hg")
    expect(shadowed).toBeInstanceOf(Custom)
    expect(encode(shadowed)).toBe("Cy6:Customi1g")
  })

  it("bounds nesting, at the same depth both ways", () => {
    const nested = (depth) => "a".repeat(depth) + "h".repeat(depth)
    const deepest = decode(nested(1024))
    expect(encode(deepest)).toBe(nested(1024))
    expect(encodeError([deepest]).reason).toBe("TooDeep")
    expect(decodeError(nested(1025))).toMatchObject({ reason: "TooDeep", position: 1024 })
    for (const opening of ["l", "x", "M", "oy0:", "q:1", "Cy6:Custom", "jy4:Tree:2:1"]) {
      expect(decodeError(opening.repeat(2000)).message).toContain("maxDepth")
    }
    expect(decodeError(nested(1e6), { maxDepth: Infinity }).reason).toBe("TooDeep")
    expect(() => HaxeSerializer.decode("n", { maxDepth: NaN })).toThrow("maxDepth must be")
  })

  it("names useCache when it meets a cycle", () => {
    expect(encodeError(decode("ar0r0h")).message).toContain("needs useCache")
  })

  it("bounds the nulls of all runs together", () => {
    expect(decodeError("au2000000000h").reason).toBe("TooManyNulls")
    expect(decode("aau5hau5hh", { maxNulls: 10 }).flat()).toEqual(Array(10).fill(null))
    expect(decodeError("aau5hau6hh", { maxNulls: 10 })).toMatchObject({ reason: "TooManyNulls", position: 6 })
  })

  it("bounds the output, which references can make vast", () => {
    const doubling = decode(`aah${Array.from({ length: 60 }, (_, i) => `ar${i + 1}r${i + 1}h`).join("")}h`)
    expect(encodeError(doubling, { maxLength: 100_000 }).reason).toBe("TooLong")
    expect(new HaxeException({ value: doubling }).message).toBe("A thrown object: see the `value` field")
    const numbers = Array.from({ length: 20_000 }, (_, i) => i + 1)
    const text = `ai${numbers.join("i")}h`
    expect(encode(numbers, { maxLength: text.length })).toBe(text)
    expect(encodeError(numbers, { maxLength: text.length - 1 }).reason).toBe("TooLong")
  })
})
