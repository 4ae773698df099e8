// The fixtures record what Haxe 4.2.5 writes on its js and neko targets, and the frames that haxe.remoting's
// SocketProtocol and Context send. Values that JSON lacks are objects with a "$" key; `build` turns them into values.
/* eslint-disable @typescript-eslint/no-extraneous-class -- the fixtures need classes that hold only fields */
import * as HaxeSerializer from "@effect-uv/core/HaxeSerializer"
import { readFileSync } from "node:fs"

const load = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8"))
export const vectors = load("vectors")
export const frames = load("frames")

export class Point {
  constructor(x, y) {
    this.x = x
    this.y = y
  }
}
export class Empty {}
export class User {}
export class Custom {
  values = []
  hxSerialize(serializer) {
    for (const value of this.values) serializer.serialize(value)
  }
  hxUnserialize(unserializer) {
    this.values = []
    while (unserializer.hasNext) this.values.push(unserializer.unserialize())
  }
}

const declarations = {
  Color: { Red: [], Green: [], Rgb: ["r", "g", "b"] },
  Tree: { Leaf: [], Node: ["left", "right"], Box: ["value"] },
  "demo.Status": { Ok: [], Failed: ["why"] }
}
const classes = { Point, Empty, Custom, "demo.User": User }
const enums = Object.fromEntries(
  Object.entries(declarations).map(([name, constructors]) => [name, HaxeSerializer.makeEnum(name, constructors)])
)
export const { Color, Tree } = enums
export const registry = HaxeSerializer.makeRegistry({ classes, enums: Object.values(enums) })

/** Builds a fixture's value, numbering its objects as the cache does, so that references can be followed. */
export const build = (notation, slots = []) => {
  const slot = (value) => (slots.push(value), value)
  const fields = (target, entries) => {
    for (const [name, field] of entries) {
      Object.defineProperty(target, name, { value: go(field), enumerable: true, writable: true, configurable: true })
    }
    return target
  }
  const items = (target, values) => (values.forEach((value) => target.push(go(value))), target)
  const map = (target, { entries }) => (entries.forEach(([key, value]) => target.set(go(key), go(value))), target)
  const kinds = {
    float: ({ v }) => Number(v),
    bytes: ({ hex }) => slot(Uint8Array.from(Buffer.from(hex, "hex"))),
    date: ({ ms }) => slot(new Date(ms)),
    list: (node) => items(slot(new HaxeSerializer.List()), node.items),
    stringMap: (node) => map(slot(new Map()), node),
    intMap: (node) => map(slot(new HaxeSerializer.IntMap()), node),
    objectMap: (node) => map(slot(new HaxeSerializer.ObjectMap()), node),
    object: ({ entries }) => fields(slot({}), entries),
    class: (node) => fields(slot(Object.create(classes[node.name].prototype)), Object.entries(node.fields)),
    custom: ({ values }) => {
      const custom = slot(new Custom())
      items(custom.values, values)
      return custom
    },
    enum: ({ args, index, name, tag = Object.keys(declarations[name])[index] }) =>
      slot(enums[name][tag](Object.fromEntries(args.map((arg, i) => [declarations[name][tag][i], go(arg)])))),
    classType: ({ name }) => classes[name],
    enumType: ({ name }) => enums[name],
    ref: ({ index }) => slots[index],
    exception: ({ value }) => new HaxeSerializer.HaxeException({ value: go(value) })
  }
  const go = (node) => {
    if (typeof node !== "object" || node === null) return node
    if (Array.isArray(node)) return items(slot([]), node)
    return "$" in node ? kinds[node.$](node) : fields(slot({}), Object.entries(node))
  }
  return go(notation)
}
