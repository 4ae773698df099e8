import { IntMap, List, ObjectMap } from "@effect-uv/core/HaxeSerializer"
import * as fc from "fast-check"
import { Color, Custom, Point, Tree } from "./vectors.ts"

const text = fc.oneof(
  fc.constantFrom("", "a", "0", "10", "01", "4294967294", "4294967295", "__proto__", "constructor", "a+b c%"),
  fc.string(),
  fc.string({ unit: "binary" })
)

/** Any value that has a Haxe form, with field names from `name`. -0 is left out, since Haxe writes it as 0. */
export const valuesWith = (name) =>
  fc.letrec((tie) => {
    const value = tie("value")
    const some = (item) => fc.array(item, { maxLength: 5 })
    return {
      value: fc.oneof(
        { maxDepth: 4, depthSize: "medium" },
        fc.oneof(
          fc.constantFrom(null, true, false, Color.Red(), Point, Color),
          fc.integer(),
          fc.double().map((n) => n + 0),
          fc.integer().map((n) => n / 1000),
          text,
          fc.uint8Array(),
          fc.date({ noInvalidDate: true })
        ),
        some(fc.option(value, { freq: 3 })),
        some(value).map((items) => List.from(items)),
        some(fc.tuple(name, value)).map(Object.fromEntries),
        some(fc.tuple(text, value)).map((entries) => new Map(entries)),
        some(fc.tuple(fc.integer(), value)).map((entries) => new IntMap(entries)),
        some(fc.tuple(fc.record({ key: value }, { noNullPrototype: true }), value)).map((all) => new ObjectMap(all)),
        fc.tuple(value, value).map(([x, y]) => new Point(x, y)),
        fc.tuple(value, value).map(([left, right]) => Tree.Node({ left, right })),
        some(value).map((values) => Object.assign(new Custom(), { values }))
      )
    }
  }).value

export const values = valuesWith(text)
