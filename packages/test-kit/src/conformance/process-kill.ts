import * as Process from "@effect-uv/core/Process"
import * as Signal from "@effect-uv/core/Signal"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Scope from "#effect/Scope"
import { kill as simKill } from "../sim/process.ts"
import { equal, fails } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { allText, cat, type Command, forEver, shell, sleeper, stubborn } from "./process-support.ts"

const killedBy = (signal: Signal.Name): Process.ExitStatus => ({ code: null, signal })

const ready = (command: Effect.Effect<Command, unknown>, options: Process.CommonOptions = {}) =>
  Effect.flatMap(command, ([file, args]) =>
    Effect.tap(Process.spawn(file, args, options), (child) => child.stdout.readLine)
  )

/** Exits at once, and leaves a descendant that holds its stdout and ignores SIGTERM. */
const deserter = Effect.flatMap(stubborn, ([file, args]) =>
  shell(
    "(trap '' TERM; echo ready; exec sleep 60) & exit 0",
    Effect.flatMap(Scope.make(), (scope) => Scope.provide(Process.spawn(file, args, { stdio: "inherit" }), scope))
  )
)

export const cases: ReadonlyArray<Case> = [
  test("a child that a real-time signal kills has the code 128 plus its number, however it was started", function* () {
    const [file, args] = yield* shell(
      "kill -40 $$",
      ({ pid }) => simKill({ pid }, 40) as Effect.Effect<number, unknown>
    )
    const killed = { code: 168, signal: null }
    equal((yield* Process.run(file, args)).code, 168)
    equal(yield* (yield* Process.spawn(file, args, { stdio: ["ignore", "ignore", "ignore", "ipc"] })).exit, killed)
    const stage = [file, args] as const
    equal(yield* (yield* Process.pipeline([stage, stage])).exit, [killed, killed])
  }),

  test("kill ends a child by name or number, and after the exit is ESRCH", function* () {
    const [first, second] = [yield* ready(sleeper), yield* ready(sleeper)]
    yield* first.kill()
    yield* Process.kill(second.pid, 9)
    equal([yield* first.exit, yield* second.exit], [killedBy("SIGTERM"), killedBy("SIGKILL")])
    equal([yield* first.isKilled, yield* second.isKilled], [true, false])
    yield* fails(first.kill(), "ESRCH")
    yield* fails(Process.kill(first.pid, 0), "ESRCH")
  }),

  test("signal 0 finds a child and leaves it working", function* () {
    const child = yield* Process.spawn(...(yield* cat))
    yield* Effect.all([child.kill(0), Process.kill(child.pid, 0), child.stdin.write("ping\n")])
    equal([yield* child.stdout.readLine, yield* child.isKilled], ["ping", false])
  }),

  test("a signal that does not exist is EINVAL", function* () {
    const child = yield* ready(sleeper)
    for (const signal of [-1, 4096, 1.5, NaN, "SIGFOO", null] as Array<Signal.Input>) {
      yield* fails(child.kill(signal), "EINVAL")
      yield* fails(Process.kill(child.pid, signal), "EINVAL")
    }
    equal(yield* child.isActive, true)
  }),

  test("a stopped child goes on after SIGCONT", function* () {
    const child = yield* Process.spawn(...(yield* cat))
    yield* Effect.all([child.kill("SIGSTOP"), child.stdin.write("later\n"), child.kill("SIGCONT")])
    equal(yield* child.stdout.readLine, "later")
  }),

  test("the scope ends a child with SIGTERM and reaps it, however it closes", function* () {
    const children: Array<Process.Child> = []
    const start = Effect.map(ready(sleeper), (child) => void children.push(child))
    yield* Effect.scoped(start)
    yield* Effect.flip(Effect.scoped(Effect.andThen(start, Effect.fail("no"))))
    yield* Fiber.await(yield* Effect.forkChild(Effect.scoped(Effect.andThen(start, Effect.interrupt))))
    equal(children.length, 3)
    for (const child of children) {
      equal([yield* child.isActive, yield* child.exit], [false, killedBy("SIGTERM")])
      yield* fails(Process.kill(child.pid, 0), "ESRCH")
      yield* fails(child.stdout.read, "EBADF")
    }
  }),

  test("a child that ignores SIGTERM gets SIGKILL after killAfter, and killSignal picks the first", function* () {
    const survivor = yield* ready(stubborn, { killAfter: 20 })
    yield* survivor.kill()
    equal([yield* survivor.isKilled, yield* survivor.isActive], [true, true])
    yield* survivor.close
    equal(yield* survivor.exit, killedBy("SIGKILL"))
    equal(yield* (yield* Effect.scoped(ready(stubborn, { killSignal: "SIGUSR2" }))).exit, killedBy("SIGUSR2"))
  }),

  test("a closing child gets its queued input and its end, and can still write", function* () {
    const polite = shell("trap '' TERM; echo ready; read code; cat; echo bye; exit $code", ({ stdin, stdout }) =>
      Effect.gen(function* () {
        yield* Effect.all([Signal.watch("SIGTERM"), stdout.write("ready\n")])
        const code = Number(yield* stdin.readLine)
        yield* Effect.all([stdin.readAll(), stdout.write("bye\n")])
        return code
      })
    )
    const child = yield* Effect.scoped(Effect.tap(ready(polite), ({ stdin }) => stdin.write("7\n")))
    equal(yield* child.exit, { code: 7, signal: null })
  }),

  test("the exit comes apart from the end of the streams, and kill reaches the group after it", function* () {
    const child = yield* ready(deserter, { group: true })
    equal((yield* child.exit).code, 0)
    yield* child.kill("SIGKILL")
    equal(yield* allText(child.stdout), "")
  }),

  test("with group, the scope ends descendants whose leader has gone", function* () {
    const witness = yield* Process.spawn(...(yield* cat))
    yield* Effect.scoped(
      Effect.gen(function* () {
        const options = { group: true, killAfter: 20, stdio: ["ignore", witness.stdin] } as const
        const child = yield* Process.spawn(...(yield* deserter), options)
        yield* witness.stdin.close
        equal([yield* witness.stdout.readLine, (yield* child.exit).code], ["ready", 0])
      })
    )
    // Its input ends only when the descendant has let go of it.
    equal((yield* witness.exit).code, 0)
  }),

  test("a detached child outlives its scope only if it is unreferenced too", function* () {
    equal(yield* (yield* Effect.scoped(ready(sleeper, { detached: true }))).exit, killedBy("SIGTERM"))
    const witness = yield* Process.spawn(...(yield* cat))
    const daemon = yield* shell("exec sleep 60", forEver)
    const child = yield* Effect.scoped(
      Effect.tap(Process.spawn(...daemon, { detached: true, stdio: ["ignore", witness.stdin] }), ({ unref }) => unref)
    )
    yield* witness.stdin.close
    yield* fails(child.exit, "EBADF")
    yield* Process.kill(child.pid, 0)
    yield* Process.kill(child.pid, "SIGKILL")
    equal((yield* witness.exit).code, 0)
  })
]
