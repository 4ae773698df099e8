/** Files whose size from `stat` is not their length. */
import * as Fs from "@effect-uv/core/Fs"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import { equal, fails } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { readText, scratch } from "./fs-support.ts"

/** Runs `effect` with open files whose `stat` gives `size`, as if they had changed since. */
const withSize = <A, E>(size: number, effect: Effect.Effect<A, E, Fs.Fs>): Effect.Effect<A, E, Fs.Fs> =>
  Effect.flatMap(Fs.Fs, (service) => {
    const { driver } = service
    const open: typeof driver.open = (path, flags, mode, done) =>
      driver.open(path, flags, mode, (file) => {
        if ("stat" in file) {
          const stat = file.stat.bind(file)
          file.stat = (answer) => stat((result) => answer("size" in result ? { ...result, size } : result))
        }
        done(file)
      })
    const changed: typeof driver = Object.create(driver, { open: { value: open }, openToRead: { value: undefined } })
    return Effect.provideService(effect, Fs.Fs, { ...service, driver: changed })
  })

export const cases: ReadonlyArray<Case> = [
  test("a file that has grown or shrunk since its stat is read to its end, within maxBytes", function* () {
    const at = yield* scratch
    const contents = "0123456789".repeat(10_000)
    yield* Fs.writeFile(at("f"), contents)
    const streamed = Stream.runFold(
      Fs.stream(at("f"), { chunkSize: 30_000 }),
      () => 0,
      (sum, bytes) => sum + bytes.length
    )
    for (const size of [0, 1, 100_000 - 16_384, 99_999, 100_000, 100_001, 500_000]) {
      equal((yield* withSize(size, readText(at("f")))) === contents, true)
      equal(yield* withSize(size, streamed), 100_000)
      yield* fails(withSize(size, Fs.readFile(at("f"), { maxBytes: 99_999 })), "ENOBUFS")
    }
  }),

  test("a device is read and copied to its end, or to a limit", function* () {
    const at = yield* scratch
    yield* Fs.writeFile(at("f"), "old")
    yield* Fs.copyFile("/dev/null", at("f"))
    equal(yield* readText(at("f")), "")
    yield* fails(Fs.readFile("/dev/zero", { maxBytes: 100_000 }), "ENOBUFS")
  })
]
