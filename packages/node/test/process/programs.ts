/** Whole programs, for what shows only in a process of its own. `programs.ts <name>` runs one. */
import * as Process from "@effect-uv/core/Process"
import * as Signal from "@effect-uv/core/Signal"
import * as Transfer from "@effect-uv/core/Transfer"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Effect from "#effect/Effect"
import * as Scope from "#effect/Scope"
import * as Stream from "#effect/Stream"
import * as Console from "effect/Console"
import { closeSync, openSync } from "node:fs"
import { C } from "../../src/native/abi.ts"
import { fcntl } from "../../src/native/fd.ts"
import { loaderIsIdle } from "../loader.ts"

const codeOf = (effect) => Effect.match(effect, { onFailure: (error) => error._tag, onSuccess: () => "ok" })

const programs = {
  daemon: Effect.gen(function* () {
    const child = yield* Process.spawn("sleep", ["60"], { detached: true, stdio: "ignore" })
    yield* Effect.andThen(child.unref, Console.log(child.pid))
  }),

  watching: Effect.gen(function* () {
    const watcher = yield* Signal.watch("SIGHUP")
    yield* Console.log("ready")
    yield* Console.log(yield* watcher.next)
  }),

  unreferenced: Effect.gen(function* () {
    const watcher = yield* Scope.provide(Signal.watch("SIGHUP"), yield* Scope.make())
    yield* watcher.unref
  }),

  brokenPipe: Effect.gen(function* () {
    yield* Effect.scoped(Signal.watch("SIGPIPE"))
    const child = yield* Process.spawn("true")
    yield* child.exit
    yield* Console.log(yield* codeOf(Effect.andThen(child.stdin.write("x"), child.stdin.flush)))
  }),

  noFiles: Effect.gen(function* () {
    yield* Effect.promise(loaderIsIdle)
    const fds: Array<number> = []
    yield* Effect.ignore(Effect.forever(Effect.try(() => fds.push(openSync("/dev/null", "r")))))
    const code = yield* codeOf(Process.run("true"))
    fds.forEach((fd) => closeSync(fd))
    yield* Console.log(code, yield* codeOf(Process.run("true")))
  }),

  strayDescriptor: Effect.gen(function* () {
    const fd = fcntl(openSync("/dev/null", "r"), C.F_DUPFD_CLOEXEC, 200) as number
    fcntl(fd, C.F_SETFD, 0)
    const isInherited = Effect.map(Process.run("test", ["-e", `/proc/self/fd/${fd}`]), ({ code }) => code === 0)
    yield* Console.log(yield* isInherited, yield* Effect.andThen(Process.disableStdioInheritance, isInherited))
  }),

  unprivileged: Effect.gen(function* () {
    if (process.getuid!() === 0) process.setuid!(65_534)
    yield* Console.log(yield* codeOf(Process.run("true", [], { uid: 0, cwd: "/" })))
  }),

  underPlainParent: Effect.flatMap(Process.parent, (parent) =>
    Stream.runForEach(parent.messages, ({ handle, message }) =>
      Transfer.is(handle, "tcp")
        ? Effect.flatMap(handle.readLine, (line) => Effect.andThen(handle.write(`got ${line}`), handle.end))
        : parent.send({ echo: message })
    )
  )
}

void Effect.runPromise(programs[process.argv[2]!].pipe(Effect.scoped, Effect.provide(NodeUv.layer)))
