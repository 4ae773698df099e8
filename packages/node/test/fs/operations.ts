/**
 * Random file operations, as data, and the way to run them on any layer.
 *
 * They cannot leave their playground's parent: no link's target is absolute or has a "..", and no path has two.
 */
import * as Fs from "@effect-uv/core/Fs"
import * as Effect from "#effect/Effect"
import * as fc from "fast-check"

const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })))

const name = fc.constantFrom("a", "b", "c")
const downward = weighted(
  [12, name],
  [6, fc.tuple(name, name).map((names) => names.join("/"))],
  [1, fc.tuple(name, name, name).map((names) => names.join("/"))],
  [2, fc.tuple(name, fc.constantFrom("/", "/.", "//a")).map((parts) => parts.join(""))],
  [1, fc.constantFrom(".", "n".repeat(256))]
)
const path = weighted([20, downward], [1, fc.tuple(name, fc.constantFrom("/..", "/../a")).map((p) => p.join(""))])
const mode = fc.constantFrom(0o777, 0o755, 0o700, 0o644, 0o600, 0o500, 0o400, 0o300, 0o200, 0, 0o2755, 0o4755)
const flags = weighted(
  [3, fc.constantFrom("r", "r+", "w", "w+", "wx", "a", "a+", "ax+")],
  [
    1,
    fc
      .tuple(
        fc.constantFrom("O_RDONLY", "O_WRONLY", "O_RDWR"),
        // Kernels differ on O_CREAT with O_DIRECTORY.
        fc.constantFrom([], ["O_CREAT"], ["O_CREAT", "O_EXCL"], ["O_DIRECTORY"]),
        fc.subarray(["O_TRUNC", "O_APPEND", "O_NOFOLLOW"])
      )
      .map((parts) => parts.flat())
  ]
)
const size = weighted([3, fc.nat(20)], [1, fc.integer({ min: 4000, max: 9000 })])
const position = fc.option(size, { nil: undefined, freq: 2 })
const slot = fc.nat(1)

const summary = ({ mode, nlink, size, type }: Fs.Stat) =>
  // File systems differ on a directory's size and link count.
  type === "directory" ? { type, mode } : { type, mode, nlink, size }
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex")
const filler = (length: number) => Uint8Array.from({ length }, (_, i) => i + length)

const onFile =
  (use) =>
  ({ files }, index, ...args) =>
    files[index] === undefined ? Effect.void : use(files[index], ...args)

/** Each operation's weight, arguments and effect. */
const table = {
  mkdir: [6, [path, mode], ({ at }, p, mode) => Fs.mkdir(at(p), { mode })],
  mkdirs: [2, [path], ({ at }, p) => Fs.mkdir(at(p), { recursive: true })],
  rmdir: [2, [path], ({ at }, p) => Fs.rmdir(at(p))],
  unlink: [2, [path], ({ at }, p) => Fs.unlink(at(p))],
  rename: [6, [path, path], ({ at }, from, to) => Fs.rename(at(from), at(to))],
  link: [3, [path, path], ({ at }, from, to) => Fs.link(at(from), at(to))],
  symlink: [4, [downward, path], ({ at }, target, p) => Fs.symlink(target, at(p))],
  readlink: [1, [path], ({ at }, p) => Fs.readlink(at(p))],
  realpath: [2, [path], ({ at, top }, p) => Effect.map(Fs.realpath(at(p)), (real) => real.slice(top.length))],
  stat: [2, [path], ({ at }, p) => Effect.map(Fs.stat(at(p)), summary)],
  lstat: [2, [path], ({ at }, p) => Effect.map(Fs.lstat(at(p)), summary)],
  access: [1, [path, fc.nat(7)], ({ at }, p, mode) => Fs.access(at(p), mode)],
  chmod: [2, [path, mode], ({ at }, p, mode) => Fs.chmod(at(p), mode)],
  chown: [1, [path], ({ at, uid }, p) => Fs.chown(at(p), uid, -1)],
  utime: [
    1,
    [path, fc.nat(2e9)],
    ({ at }, p, time) => Effect.map(Effect.andThen(Fs.utime(at(p), 0, time), Fs.stat(at(p))), (stat) => stat.mtimeMs)
  ],
  scandir: [2, [path], ({ at }, p) => Fs.scandir(at(p))],
  readFile: [3, [path], ({ at }, p) => Effect.map(Fs.readFile(at(p)), hex)],
  writeFile: [5, [path, size], ({ at }, p, length) => Fs.writeFile(at(p), filler(length))],
  replaceFile: [1, [path, size], ({ at }, p, length) => Fs.replaceFile(at(p), filler(length))],
  copyFile: [
    2,
    [path, path, fc.boolean()],
    ({ at }, from, to, exclusive) => Fs.copyFile(at(from), at(to), { exclusive })
  ],
  open: [
    6,
    [slot, path, flags, mode],
    ({ at, files }, index, p, flags, mode) =>
      Effect.flatMap(Fs.open(at(p), flags, mode), (file) => {
        const old = files[index]
        files[index] = file
        return old?.close ?? Effect.void
      })
  ],
  close: [1, [slot], onFile((file) => file.close)],
  read: [4, [slot, size, position], onFile((file, length, at) => Effect.map(file.read(length + 1, at), hex))],
  write: [5, [slot, size, position], onFile((file, length, at) => file.write(filler(length), at))],
  truncate: [2, [slot, size], onFile((file, length) => file.truncate(length))],
  fstat: [2, [slot], onFile((file) => Effect.map(file.stat, summary))],
  fchmod: [1, [slot, mode], onFile((file, mode) => file.chmod(mode))]
}

export const sequences = (without: ReadonlyArray<string>) =>
  fc.array(
    weighted(
      ...Object.entries(table)
        .filter(([key]) => !without.includes(key))
        .map(([key, [weight, args]]) => [weight, fc.tuple(fc.constant(key), ...args)])
    ),
    { maxLength: 60, size: "max" }
  )

/** Everything below a directory. It makes each entry readable first, which also lets the tree be removed. */
const dump = (directory: string) =>
  Effect.gen(function* () {
    const stat = summary(yield* Fs.lstat(directory))
    if (stat.type === "symlink") return [stat, yield* Fs.readlink(directory)]
    yield* Fs.chmod(directory, 0o700)
    if (stat.type === "file") return [stat, hex(yield* Fs.readFile(directory))]
    const names = yield* Fs.readdir(directory)
    return [stat, names, yield* Effect.forEach(names, (entry) => dump(`${directory}/${entry}`))]
  })

/** What each operation gave, and at last the tree that they left. */
export const play = (sequence) =>
  Effect.gen(function* () {
    const top = yield* Fs.realpath(yield* Fs.mkdtempScoped("/tmp/effect-uv-"))
    yield* Fs.mkdir(`${top}/play`)
    const state = { top, at: (p) => `${top}/play/${p}`, files: [], uid: (yield* Fs.stat(top)).uid }
    const results = yield* Effect.forEach(sequence, ([key, ...args]) =>
      Effect.match(table[key][2](state, ...args), {
        onFailure: (error) => ({ key, code: error.code, tag: error._tag }),
        onSuccess: (value) => ({ key, value })
      })
    )
    return { results, tree: yield* dump(top) }
  }).pipe(Effect.scoped)
