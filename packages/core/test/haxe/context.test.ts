import * as HaxeContext from "@effect-uv/core/HaxeContext"
import { HaxeException } from "@effect-uv/core/HaxeSerializer"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import { runInNewContext } from "node:vm"
import { describe, expect, it } from "vitest"

const call = (context, path, ...args) => Effect.runPromise(context.call(path.split("."), args))
const thrown = (context, path) => Effect.runPromise(Effect.flip(context.call(path.split("."), []))).then((e) => e.value)

class Base {
  inherited() {
    return "inherited"
  }
}
class Counter extends Base {
  count = 0
  next() {
    return ++this.count
  }
  static create() {
    return this.name
  }
}

describe("HaxeContext", () => {
  it("calls a method on the object that holds it, through its classes", async () => {
    const context = HaxeContext.make({
      counter: new Counter(),
      Counter,
      app: HaxeContext.recursive({ c: new Counter() })
    })
    expect([await call(context, "counter.next"), await call(context, "counter.next")]).toEqual([1, 2])
    expect(await call(context, "counter.inherited")).toBe("inherited")
    expect(await call(context, "Counter.create")).toBe("Counter")
    expect(await call(context, "app.c.next")).toBe(1)
  })

  it("adds, replaces and removes objects", async () => {
    const context = HaxeContext.make()
    context.addObject("a", { b: { c: () => 1 } })
    expect(await thrown(context, "a.b.c")).toBe("Can't access a.b.c")
    context.addObject("a", { b: { c: () => 1 } }, true)
    expect(await call(context, "a.b.c")).toBe(1)
    expect([context.removeObject("a"), context.removeObject("a")]).toEqual([true, false])
    expect(await thrown(context, "a.b.c")).toBe("No such object a")
    expect(() => context.addObject("n", null)).toThrow("not an object")
  })

  it("reaches nothing but what was published", async () => {
    const sloppy = new Function("return 1")
    const app = {
      method: sloppy,
      counter: new Counter(),
      items: [1],
      map: new Map([[1, 1]]),
      text: "text",
      foreign: runInNewContext("({})"),
      iterator: [1].values()
    }
    const context = HaxeContext.make({
      app: HaxeContext.recursive(app),
      Counter,
      sloppy: HaxeContext.recursive(sloppy)
    })
    const builtIn = [Object.prototype, Function.prototype].flatMap((prototype) => Object.getOwnPropertyNames(prototype))
    const holders = ["app", "app.method", "app.counter", "app.foreign", "Counter", "sloppy"]
    const paths = [
      ...holders.flatMap((holder) => builtIn.map((name) => `${holder}.${name}`)),
      ...["constructor.constructor", "constructor.keys", "__proto__.toString", "counter.__proto__.next"].map(
        (path) => `app.${path}`
      ),
      ...["counter.constructor.create", "items.pop", "map.clear", "text.trim", "iterator.next"].map((p) => `app.${p}`),
      "sloppy.prototype.constructor"
    ]
    for (const path of paths) expect(await thrown(context, path)).toBe(`No such method ${path}`)
    for (const name of builtIn) expect(await thrown(context, `${name}.call`)).toBe(`No such object ${name}`)
    expect([app.items.length, app.map.size]).toEqual([1, 1])
  })

  it("waits for Effects and promises, and tells exceptions from defects", async () => {
    const bug = new TypeError("bug")
    const raise = (value) => {
      throw value
    }
    const context = HaxeContext.make({ o: { raise, run: (f) => f(), reject: (value) => Promise.reject(value) } })
    const exit = (name, arg) => Effect.runPromiseExit(context.call(["o", name], [arg]))
    const boom = Exit.fail(new HaxeException({ value: "boom" }))
    expect(await exit("run", () => Effect.succeed(1))).toEqual(Exit.succeed(1))
    expect(await exit("run", async () => 2)).toEqual(Exit.succeed(2))
    expect(await exit("run", () => Effect.fail("typed"))).toEqual(Exit.fail("typed"))
    for (const name of ["raise", "reject"]) {
      expect(await exit(name, "boom")).toEqual(boom)
      expect(await exit(name, new HaxeException({ value: "boom" }))).toEqual(boom)
      expect(await exit(name, bug)).toEqual(Exit.die(bug))
    }
  })
})
