import fs from "node:fs"
import { it } from "vitest"
import { compare, forms } from "./support.ts"

const PATHS = ["a", "b", "c", "a/a", "a/b", "b/a", "a/a/c", "a/", "b/../c", "./c"]
const FLAGS = ["r", "r+", "w", "w+", "wx", "a", "a+", "ax+"]
const STEPS = 300

it.each([1, 2, 3, 4, 5, 6])("random calls give what they give on the real disk, with seed %i", (seed) =>
  compare(async (note) => {
    let state = seed
    const below = (bound: number) => (state = (state * 48271) % 2147483647) % bound
    const pick = <A>(from: ReadonlyArray<A>) => from[below(from.length)]!
    const path = () => pick(PATHS)
    const data = () => "abcdefghij".slice(below(10))
    const place = () => pick([null, 0, 3, 20])
    const open: Array<number> = []

    const onPaths: Array<() => [string, ...Array<unknown>]> = [
      () => ["mkdir", path()],
      () => ["mkdir", path(), { recursive: true }],
      () => ["rmdir", path()],
      () => ["unlink", path()],
      () => ["rename", path(), path()],
      () => ["link", path(), path()],
      () => ["symlink", pick(["a", "b", "c"]), path()],
      () => ["readlink", path()],
      () => ["writeFile", path(), data(), { flag: pick(FLAGS.slice(1)) }],
      () => ["appendFile", path(), data()],
      () => ["readFile", path(), pick([null, "utf8"])],
      () => ["truncate", path(), below(12)],
      () => ["chmod", path(), pick([0o700, 0o755])],
      () => ["access", path(), pick([0, 1, 6])],
      () => [pick(["stat", "lstat"]), path(), { bigint: below(2) === 0 }],
      () => ["readdir", pick([".", "a", "b"]), { withFileTypes: below(2) === 0 }]
    ]
    const onFiles: Array<() => [string, ...Array<unknown>]> = [
      () => ["write", data(), place()],
      () => ["read", Buffer.alloc(8), 0, 1 + below(8), place()],
      () => ["ftruncate", below(12)],
      () => ["fstat"],
      () => ["fsync"]
    ]

    for (let i = 0; i < STEPS; i++) {
      const [form, api] = pick(Object.entries(forms))
      const kind = below(10)
      if (kind === 0) {
        const args = [path(), pick(FLAGS)]
        await note(async () => open.push(await api("open", ...args)), `${form} open ${args}`)
      } else if (kind < 4 && open.length > 0) {
        const [name, ...args] = pick(onFiles)()
        await note(async () => [await api(name, pick(open), ...args), args], `${form} ${name}`)
        if (below(5) === 0) await api("close", open.shift())
      } else {
        const [name, ...args] = pick(onPaths)()
        await note(() => api(name, ...args), `${form} ${name} ${JSON.stringify(args)}`)
      }
    }
    for (const fd of open) fs.closeSync(fd)
  })
)
