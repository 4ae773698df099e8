import { HaxeSerializer, Remoting, Tcp } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { afterAll, beforeAll, describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import { execa } from "execa"
import { once } from "node:events"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { createInterface } from "node:readline"
import { Color, Point, registry } from "../../../core/test/haxe/vectors.ts"

const { IntMap, List, ObjectMap } = HaxeSerializer
const folder = mkdtempSync(join(tmpdir(), "effect-uv-haxe-"))
const program = join(folder, "peer.n")

beforeAll(async () => {
  const paths = ["-cp", ".", "-cp", "../../../../examples/haxe"]
  await execa("haxe", [...paths, "-main", "Peer", "-neko", program], { cwd: import.meta.dirname })
}, 60_000)
afterAll(() => rmSync(folder, { recursive: true }))

const live = (name, objects, body) =>
  it.live(name, () =>
    Effect.gen(function* () {
      const { peer } = yield* Effect.acquireRelease(
        Effect.sync(() => ({ peer: execa("neko", [program], { reject: false }) })),
        ({ peer }) => Effect.sync(() => peer.kill())
      )
      const [port] = yield* Effect.promise(() => once(createInterface(peer.stdout), "line"))
      const socket = yield* Tcp.connect({ host: "127.0.0.1", port: Number(port), noDelay: true })
      const connection = yield* Remoting.attach(socket, { objects, registry })
      yield* Effect.gen(() => body(connection))
      yield* connection.close
      expect(yield* Effect.promise(() => peer)).toMatchObject({ exitCode: 0, stderr: "" })
    }).pipe(Effect.provide(NodeUv.layer))
  )

const typed = [
  [null, "TNull"],
  [true, "TBool"],
  [-7, "TInt"],
  [0.25, "TFloat"],
  [-Infinity, "TFloat"],
  ["é 😀 \0 +%\r\n\ufeff", "String"],
  [[1, null, null, null, "a", "a"], "Array"],
  [{ a: { b: [] } }, "TObject"],
  [Uint8Array.from({ length: 256 }, (_, i) => i), "haxe.io.Bytes"],
  [new Date(1e12), "Date"],
  [List.from([1, "two"]), "haxe.ds.List"],
  [new Map([["k", 1]]), "haxe.ds.StringMap"],
  [new IntMap([[-3, "v"]]), "haxe.ds.IntMap"],
  [new ObjectMap([[{ id: 1 }, 2]]), "haxe.ds.ObjectMap"],
  [new Point(1, 2.5), "Point"],
  [Color.Rgb({ r: 1, g: 2, b: 3 }), "Color"]
]

describe("a Haxe program on neko", () => {
  live("sees each value as its own type, and sends it back", {}, function* ({ call }) {
    for (const [value, type] of typed) {
      expect(yield* call("haxe.typeOf", [value])).toBe(type)
      expect(yield* call("haxe.echo", [value])).toStrictEqual(value)
    }
  })

  live("sends values that it made itself", {}, function* ({ call }) {
    expect(yield* call("haxe.samples")).toStrictEqual([
      ...["é (ü)!", -(2 ** 31), 1e-7, null, null, Uint8Array.of(0xfb, 0xef, 0xff, 0), new Date(1e12), List.from([1])],
      ...[new Map([["k", 1]]), new IntMap([[7, "v"]]), new Point(1, 2.5), Color.Red(), Color.Rgb({ r: 1, g: 2, b: 3 })]
    ])
  })

  live("answers pipelined calls, exceptions among them, in order", {}, function* ({ call }) {
    const numbers = Array.from({ length: 2000 }, (_, n) => n)
    const one = (n) =>
      n % 7 ? call("haxe.echo", [n]) : Effect.map(Effect.flip(call("haxe.fail", [n])), (e) => e.value)
    expect(yield* Effect.forEach(numbers, one, { concurrency: "unbounded" })).toEqual(numbers)
  })

  live("sends and takes frames of the greatest size", {}, function* ({ call }) {
    expect(yield* call("haxe.repeat", ["x", 4085])).toHaveLength(4085)
    expect(yield* call("haxe.echo", ["x".repeat(4067)])).toHaveLength(4067)
    expect((yield* Effect.flip(call("haxe.echo", ["x".repeat(4068)]))).reason).toBe("TooBig")
  })

  const effect = {
    echo: (value) => Effect.delay(Effect.succeed(value), 0),
    fail: (value) => Effect.fail(value),
    huge: () => "x".repeat(5000)
  }

  live("calls us, and catches what we throw", { effect }, function* ({ call }) {
    const relay = (path, ...args) => call("haxe.relay", [path, args])
    for (const [value] of typed) expect(yield* relay("effect.echo", value)).toStrictEqual({ result: value })
    expect(yield* relay("effect.fail", Color.Red())).toEqual({ thrown: Color.Red() })
    expect(yield* relay("effect.toString")).toEqual({ thrown: "No such method effect.toString" })
    expect((yield* relay("effect.huge")).thrown).toMatch(/^Message is too big/)
  })
})
