import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import type { Contender, Workload } from "../workload.ts"

const MIB = 1024 * 1024
/** Ours by default. The others are given it too, so that the figures compare the libraries and not their defaults. */
const CHUNK = 256 * 1024

type Reader = (path: string, take: (bytes: Uint8Array) => void) => Promise<unknown>

/** Reads a file that is in the page cache. Each MiB of it is filled with its own number, which the reader has to see. */
const reading =
  (load: () => Promise<Reader>): Contender =>
  async (run) => {
    const read = await load()
    const folder = fs.mkdtempSync(join(tmpdir(), "effect-uv-bench-"))
    try {
      const pass = async (path: string, size: number): Promise<number> => {
        let position = 0
        await read(path, (bytes) => {
          const end = position + bytes.length
          for (let at = position; at < end; at += CHUNK) {
            if (bytes[at - position] !== Math.floor(at / MIB) % 251) throw new Error(`byte ${at} is wrong`)
          }
          position = end
        })
        if (position !== size * MIB) throw new Error(`it read ${position} bytes`)
        return size
      }
      const make = (size: number): string => {
        const path = join(folder, String(size))
        const fd = fs.openSync(path, "w")
        const block = Buffer.alloc(MIB)
        for (let i = 0; i < size; i++) fs.writeSync(fd, block.fill(i % 251))
        // Writeback would otherwise compete with the measurement.
        fs.fsyncSync(fd)
        fs.closeSync(fd)
        return path
      }
      const [small, large] = [make(32), make(run.size)]
      for (let i = 0; i < 8; i++) await pass(small, 32)
      await run.timed(() => pass(large, run.size))
    } finally {
      fs.rmSync(folder, { recursive: true })
    }
  }

const ours = async () => {
  const [Effect, Stream, Fs, { layer }] = await Promise.all([
    import("#effect/Effect"),
    import("#effect/Stream"),
    import("@effect-uv/core/Fs"),
    import("@effect-uv/node/NodeFs")
  ])
  return { Effect, Stream, Fs, layer }
}

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "read-file",
    title: "Reading a 1 GiB file as a stream",
    unit: "MiB",
    size: [1024, "MiB"],
    contenders: {
      "effect-uv": reading(async () => {
        const { Effect, Fs, layer, Stream } = await ours()
        return (path, take) =>
          Stream.runForEach(Fs.stream(path), (bytes) => Effect.sync(() => take(bytes))).pipe(
            Effect.provide(layer),
            Effect.runPromise
          )
      }),
      // Fresh chunks can keep V8 in full collections once a program's heap is past a few megabytes. One buffer cannot.
      "effect-uv, readInto": reading(async () => {
        const { Effect, Fs, layer } = await ours()
        return (path, take) =>
          Effect.gen(function* () {
            const file = yield* Fs.open(path)
            const buffer = new Uint8Array(CHUNK)
            for (let position = 0, count = 1; count > 0; position += count) {
              count = yield* file.readInto(buffer, position)
              take(buffer.subarray(0, count))
            }
          }).pipe(Effect.scoped, Effect.provide(layer), Effect.runPromise)
      }),
      "node:fs": reading(async () => async (path, take) => {
        for await (const bytes of fs.createReadStream(path, { highWaterMark: CHUNK })) take(bytes as Buffer)
      }),
      "@effect/platform-node": reading(async () => {
        const [Effect, Stream, { FileSystem }, { layer }] = await Promise.all([
          import("#effect/Effect"),
          import("#effect/Stream"),
          import("#effect/FileSystem"),
          import("@effect/platform-node/NodeFileSystem")
        ])
        return (path, take) =>
          Effect.flatMap(FileSystem, (files) =>
            Stream.runForEach(files.stream(path, { chunkSize: CHUNK }), (bytes) => Effect.sync(() => take(bytes)))
          ).pipe(Effect.provide(layer), Effect.runPromise)
      })
    },
    targets: [{ against: "node:fs", atLeast: 0.9 }]
  },
  {
    id: "read-file-whole",
    title: "Reading a 128 MiB file into memory",
    unit: "MiB",
    size: [128, "MiB"],
    contenders: {
      "effect-uv": reading(async () => {
        const { Effect, Fs, layer } = await ours()
        return (path, take) => Effect.runPromise(Effect.provide(Effect.map(Fs.readFile(path), take), layer))
      }),
      "node:fs": reading(async () => (path, take) => fs.promises.readFile(path).then(take))
    },
    targets: [{ against: "node:fs", atLeast: 0.9 }]
  }
]
