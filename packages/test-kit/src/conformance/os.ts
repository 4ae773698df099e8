import * as Fs from "@effect-uv/core/Fs"
import * as Os from "@effect-uv/core/Os"
import * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import { equal, fails, matches, ok } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"
import { readText, scratch } from "./fs-support.ts"

/** Sets a variable until the case ends. */
const withVariable = (name: string, value: string) =>
  Effect.acquireRelease(Effect.tap(Os.getEnv(name), Os.setEnv(name, value)), (old) =>
    Effect.orDie(Option.isSome(old) ? Os.setEnv(name, old.value) : Os.unsetEnv(name))
  )

export const cases: ReadonlyArray<Case> = [
  test("the machine and the process have names and numbers", function* () {
    ok((yield* Os.hostname).length > 0 && Object.values(yield* Os.uname).every(Boolean), "no name is empty")
    ok((yield* Os.pid) > 0 && (yield* Os.ppid) !== (yield* Os.pid), "the process is not its own parent")
    matches(yield* Os.exePath, /^\/./)
    ok(Duration.isFinite(yield* Os.uptime) && (yield* Os.loadAverage).every((load) => load >= 0), "it is up")
    const parallelism = yield* Os.availableParallelism
    ok(parallelism >= 1 && parallelism <= (yield* Os.cpus).length, "some of the processors are available")
    const { free, resident, total } = yield* Os.memory
    ok(free <= total && resident > 0 && resident < total, "the amounts of memory are in order")
  }),

  test("the user owns the files that it makes", function* () {
    const { uid } = yield* needing("an entry in the password database", "ENOENT")(Os.user)
    equal((yield* Fs.stat((yield* scratch)())).uid, uid)
  }),

  test("a variable is set, listed and removed", function* () {
    yield* withVariable("EFFECT_UV_CASE", "a=é")
    equal([Option.getOrNull(yield* Os.getEnv("EFFECT_UV_CASE")), (yield* Os.env)["EFFECT_UV_CASE"]], ["a=é", "a=é"])
    yield* Effect.replicateEffect(Os.unsetEnv("EFFECT_UV_CASE"), 2)
    for (const name of ["EFFECT_UV_CASE", "toString"]) ok(Option.isNone(yield* Os.getEnv(name)), `${name} is unset`)
    for (const name of ["", "a=b", "a\0", 5 as never])
      matches((yield* fails(Os.setEnv(name, ""), "EINVAL")).message, /name/)
    matches((yield* fails(Os.setEnv("A", undefined as never), "EINVAL")).message, /\(value must be/)
  }),

  test("the home and temporary folders follow the environment", function* () {
    yield* Effect.andThen(withVariable("HOME", "/somewhere"), withVariable("TMPDIR", "/var/tmp//"))
    equal([yield* Os.homeDir, yield* Os.tmpDir], ["/somewhere", "/var/tmp"])
    yield* Os.setEnv("TMPDIR", "/")
    equal(yield* Os.tmpDir, "/")
  }),

  test("relative paths count from the working directory, which can go", function* () {
    const at = yield* scratch
    yield* Effect.andThen(Fs.mkdir(at("d")), Fs.writeFile(at("f"), "found"))
    yield* Effect.acquireRelease(Os.cwd, (old) => Effect.ignore(Os.chdir(old)))
    yield* needing("the main thread", "ENOTSUP")(Os.chdir(at("d")))
    equal([yield* Os.cwd, yield* readText("../f")], [yield* Fs.realpath(at("d")), "found"])
    yield* Effect.all([fails(Os.chdir("../f"), "ENOTDIR"), fails(Os.chdir("none"), "ENOENT"), Fs.rmdir(at("d"))])
    yield* fails(Os.cwd, "ENOENT")
  }),

  test("a thread has used no more than its process", function* () {
    const thread = yield* needing("the native path", "ENOTSUP")(Os.threadResourceUsage)
    const process = yield* Os.resourceUsage
    ok(
      thread.minorFaults <= process.minorFaults && thread.voluntarySwitches <= process.voluntarySwitches,
      "it is a part"
    )
    ok(thread.maxResident > 2 ** 20 && process.maxResident >= thread.maxResident, "sizes are in bytes")
  }),

  test("loopback is among the interfaces", function* () {
    const found = (yield* Os.interfaces).find(({ host }) => host === "127.0.0.1")
    equal([found?.family, found?.netmask, found?.prefixLength, found?.isInternal], [4, "255.0.0.0", 8, true])
  }),

  test("a priority is read and set, within its range", function* () {
    const priority = yield* Os.getPriority()
    yield* Os.setPriority(priority)
    equal(yield* Os.getPriority(yield* Os.pid), priority)
    // Above the largest pid that Linux gives out.
    yield* fails(Os.getPriority(2 ** 30), "ESRCH")
    for (const bad of [-21, 20, 0.5]) matches((yield* fails(Os.setPriority(bad), "EINVAL")).message, /\(priority must/)
  }),

  test("the open flags are those that Fs takes", function* () {
    const { O_CREAT, O_DIRECTORY, O_WRONLY } = yield* Os.openFlags
    const { path } = yield* Fs.open((yield* scratch)("f"), O_CREAT | O_WRONLY)
    yield* fails(Fs.open(path, O_DIRECTORY), "ENOTDIR")
  })
]
