import { execFileSync, spawnSync } from "node:child_process"
import { mkdtempSync, rmSync } from "node:fs"
import { createRequire } from "node:module"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import type { Contender, Workload } from "../workload.ts"

interface Codec {
  encode(value: unknown): string
  decode(text: string): unknown
}

class Point {
  x = 0
  y = 0
}

type Color = { _tag: "Red" } | { _tag: "Rgb"; r: number; g: number; b: number }

const ours = async () => {
  const { decode, encode, IntMap, List, makeEnum, makeRegistry } = await import("@effect-uv/core/HaxeSerializer")
  const { getOrThrow } = await import("#effect/Result")
  const Color = makeEnum<Color>("Color", { Red: [], Rgb: ["r", "g", "b"] })
  const options = { registry: makeRegistry({ classes: { Point }, enums: [Color] }) }
  return {
    encode: (value: unknown) => getOrThrow(encode(value, options)),
    decode: (text: string) => getOrThrow(decode(text, options)),
    /** Records with a field of each common type. */
    records: (length: number) =>
      Array.from({ length }, (_, id) => ({
        id,
        name: id % 4 === 0 ? `joueur n° ${id}` : `player${id}`,
        score: id * 1.37,
        online: id % 2 === 0,
        tags: ["guild", `level${id % 10}`, null, null],
        at: Object.assign(new Point(), { x: id, y: -id / 8 }),
        color: id % 3 === 0 ? Color.Red() : Color.Rgb({ r: id % 256, g: 0, b: 255 }),
        seen: new Date(1e12 + id * 1000),
        key: Uint8Array.from({ length: 16 }, (_, i) => id + i),
        items: new IntMap([[id, List.from([1, 2])]]),
        flags: new Map([["muted", false]])
      }))
  }
}

const theirs = async (): Promise<Codec> => {
  const folder = mkdtempSync(join(tmpdir(), "effect-uv-bench-"))
  try {
    const file = join(folder, "codec.cjs")
    const source = fileURLToPath(new URL("../support", import.meta.url))
    execFileSync("haxe", ["-cp", source, "Codec", "-D", "js-es=6", "-D", "analyzer-optimize", "-js", file])
    return (createRequire(file)(file) as { Codec: Codec }).Codec
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Both start from one text, which each has to decode and encode again unchanged. */
const contender =
  (load: () => Promise<Codec>, direction: keyof Codec): Contender =>
  async (run) => {
    const source = await ours()
    const text = Buffer.from(source.encode(source.records(run.size))).toString()
    const codec = await load()
    const value = codec.decode(text)
    if (codec.encode(value) !== text) throw new Error("the text changed in a round trip")
    // Taking the byte length flattens the string, as sending it would.
    const once = direction === "decode" ? () => codec.decode(text) : () => Buffer.byteLength(codec.encode(value))
    const times = Math.ceil(1000 / run.size)
    await run.repeat(async () => {
      for (let i = 0; i < times; i++) once()
      return times * run.size
    })
  }

const workload = (direction: keyof Codec, records: number, suffix: string): Workload => ({
  id: `haxe-${direction}${suffix}`,
  title: `Haxe format, ${direction} ${records} mixed records at a time`,
  unit: "records",
  size: [records, "records"],
  contenders: { "effect-uv": contender(ours, direction), "Haxe on js": contender(theirs, direction) },
  targets: [{ against: "Haxe on js", atLeast: 1 }],
  skip: () => (spawnSync("haxe", ["--version"]).error ? "needs the haxe compiler" : undefined)
})

export const workloads: ReadonlyArray<Workload> = [
  workload("encode", 5, ""),
  workload("decode", 5, ""),
  workload("encode", 1000, "-large"),
  workload("decode", 1000, "-large")
]
