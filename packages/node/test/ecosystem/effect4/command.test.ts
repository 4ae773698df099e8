import * as Fs from "@effect-uv/core/Fs"
import * as Process from "@effect-uv/core/Process"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { badArgument } from "effect/PlatformError"
import { make, pipeTo } from "effect/process/ChildProcess"
import { ChildProcessSpawner } from "effect/process/ChildProcessSpawner"
import * as Redacted from "effect/Redacted"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import { inspect } from "node:util"
import { describe, expect } from "vitest"
import { fakes } from "../fixtures/programs.ts"
import { detailsOf, parity } from "../parity.ts"
import { bytes, onNode, pattern, simulated, text } from "../support.ts"

const same = parity({
  stock: NodeServices.layer,
  ours: UvPlatform.layer,
  simulated: Layer.merge(UvPlatform.layer, Layer.effectDiscard(fakes))
})
const all = (stream) => Stream.mkString(Stream.decodeText(stream))
/** Two outputs may interleave anywhere. */
const mixed = (value: string) => [...value].sort().join("")
const from = (value: string) => Stream.make(bytes(value))
const sh = (script: string, options = {}) => make(script, [], { shell: true, ...options })
const string = (command, options?) => ChildProcessSpawner.use((spawner) => spawner.string(command, options))
const exitCode = (command) => ChildProcessSpawner.use((spawner) => spawner.exitCode(command))
const failureOf = (effect) =>
  Effect.map(Effect.map(Effect.flip(effect), detailsOf), ({ kind, method, module }) => `${kind} ${module}.${method}`)

const BOTH = "echo out; echo err >&2; exit 3"
const NOISY = "head -c 300000 /dev/zero >&2; echo out"
const STUBBORN = "trap '' TERM; echo ready; exec sleep 60"
const broken = badArgument({ module: "Test", method: "source" })
const upper = make("tr", ["a-z", "A-Z"])

describe("ChildProcessSpawner", () => {
  same("output, and input from a stream", ["a b\n", "1\n2\n", mixed("out\nerr\n")], function* () {
    return [
      yield* string(make`echo a ${Redacted.make("b")}`),
      yield* string(make("cat", [], { stdin: from("1\n2\n") })),
      mixed(yield* string(sh(BOTH), { includeStderr: true }))
    ]
  })

  same("both outputs and the exit", ["out\n", "err\n", 3, { _tag: "Exited", code: 3 }, false], function* () {
    const child = yield* sh(BOTH)
    const ended = yield* Effect.all([all(child.stdout), all(child.stderr), child.exitCode], { concurrency: 3 })
    return [...ended, yield* child.exitStatus, yield* child.isRunning]
  })

  same("the input as a sink, and the output through one", ["ab", "<2>"], function* () {
    const child = yield* make("cat")
    yield* Stream.run(Stream.make(bytes("a"), bytes("b")), child.stdin)
    const measure = Sink.map(Sink.collect(), (chunks) => bytes(`<${Buffer.concat(chunks).length}>`))
    return [
      yield* all(child.stdout),
      text((yield* Stream.runHead((yield* make("echo", ["a"], { stdout: measure })).stdout)).value)
    ]
  })

  same("without endOnDone the input stays open", ["a", true], function* () {
    const child = yield* make("cat", [], { stdin: { stream: "pipe", endOnDone: false } })
    yield* Stream.run(from("a"), child.stdin)
    return [
      text((yield* Stream.runHead(child.stdout)).value),
      yield* Effect.isSuccess(Stream.run(from("b"), child.stdin))
    ]
  })

  same("more input than a pipe holds, read or not", [1_000_000, 0, false], function* () {
    const stdin = Stream.make(pattern(1_000_000))
    const { stdout } = yield* make("cat", [], { stdin })
    return [
      yield* Stream.runFold(
        stdout,
        () => 0,
        (sum, chunk) => sum + chunk.length
      ),
      yield* exitCode(make("true", [], { stdin })),
      yield* (yield* Effect.scoped(make("sleep", ["60"], { stdin }))).isRunning
    ]
  })

  same(
    "an input that fails fails the exit, of a pipeline too",
    ["BadArgument Test.source", "BadArgument Test.source"],
    function* () {
      const cat = make("cat", [], { stdin: Stream.fail(broken) })
      return [yield* failureOf(exitCode(cat)), yield* failureOf(exitCode(pipeTo(cat, upper)))]
    }
  )

  same("directory and variables", ["/tmp\n", "word\n", "A=1\n", [true, false]], function* () {
    const env = (options) => string(make("/usr/bin/env", [], options))
    const extended = yield* env({ env: { HOME: undefined }, extendEnv: true })
    return [
      yield* string(make("pwd", [], { cwd: "/tmp" })),
      yield* string(sh("echo $WORD", { env: { WORD: Redacted.make("word") } })),
      yield* env({ env: { A: "1", B: undefined } }),
      [/^PATH=/m.test(extended), /^HOME=/m.test(extended)]
    ]
  })

  same("further descriptors", ["one way", "both ways", ""], function* () {
    const additionalFds = { fd3: { type: "input", stream: from("one way") }, fd4: { type: "output" } }
    const simplex = yield* sh("cat <&3 >&4", { additionalFds })
    const duplex = yield* sh("cat <&3 >&3", { additionalFds: { fd3: { type: "duplex" } } })
    yield* Stream.run(from("both ways"), duplex.getInputFd(3))
    return yield* Effect.forEach([simplex.getOutputFd(4), duplex.getOutputFd(3), duplex.getOutputFd(9)], all)
  })

  same("the caller's descriptor, and outputs that are ignored", ["", "out\n", ""], function* () {
    const path = `${yield* Fs.mkdtempScoped("/tmp/parity-")}/out`
    const child = yield* sh(BOTH, { stdout: yield* (yield* Fs.open(path, "w")).fileno, stderr: "ignore" })
    yield* child.exitCode
    return [yield* all(child.stdout), text(yield* Fs.readFile(path)), yield* all(child.all)]
  })

  same("pipelines", ["QUIET\n", "ERR\n", mixed("OUT\nERR\n"), "X\n", "OUT\n"], function* () {
    const copy = sh("cat <&3 >&4", { additionalFds: { fd4: { type: "output" } } })
    return [
      yield* string(pipeTo(make`echo quiet`, pipeTo(make`cat`, upper))),
      yield* string(pipeTo(sh(BOTH), upper, { from: "stderr" })),
      mixed(yield* string(pipeTo(sh(BOTH), upper, { from: "all" }))),
      yield* string(make`echo x`.pipe(pipeTo(copy, { to: "fd3" }), pipeTo(upper, { from: "fd4" }))),
      yield* string(pipeTo(sh(NOISY), upper))
    ]
  })

  same("a sink on an output that is not piped on runs once", [0, 1, "BadArgument Test.source"], function* () {
    let runs = 0
    const once = Sink.map(Sink.head(), () => (runs++, bytes("")))
    const code = yield* exitCode(pipeTo(sh(NOISY, { stderr: once }), upper))
    return [code, runs, yield* failureOf(exitCode(pipeTo(sh(BOTH, { stderr: Sink.fail(broken) }), upper)))]
  })

  same("a pipeline takes input at its start, and kill ends every stage", ["A", "Signaled"], function* () {
    const child = yield* pipeTo(make`cat`, upper)
    yield* Stream.run(from("a"), child.stdin)
    const sleepers = yield* pipeTo(make`sleep 60`, make`sleep 60`)
    yield* sleepers.kill()
    return [yield* all(child.stdout), (yield* sleepers.exitStatus)._tag]
  })

  const killed = [
    false,
    { _tag: "Signaled", signal: "SIGINT" },
    "Unknown ChildProcess.exitCode",
    "Unknown ChildProcess.kill"
  ]
  for (const detached of [true, false]) {
    same(`kill waits, and a signal fails exitCode (detached: ${detached})`, killed, function* () {
      const child = yield* make("sleep", ["60"], { detached })
      yield* child.kill({ killSignal: "SIGINT" })
      return [
        yield* child.isRunning,
        yield* child.exitStatus,
        yield* failureOf(child.exitCode),
        yield* failureOf(child.kill())
      ]
    })
  }

  same("forceKillAfter, in kill and at the end of the scope", ["SIGKILL", "SIGKILL"], function* () {
    const start = (options) => Effect.tap(sh(STUBBORN, options), (child) => Stream.runHead(child.stdout))
    const first = yield* start({})
    yield* first.kill({ forceKillAfter: 20 })
    const second = yield* Effect.scoped(start({ forceKillAfter: 20 }))
    return [(yield* first.exitStatus).signal, (yield* second.exitStatus).signal]
  })

  same("unref lets a child outlive its scope, until it is undone", [true, false], function* () {
    const outlives = (use) =>
      Effect.flatMap(Effect.scoped(Effect.tap(make`sleep 60`, use)), ({ pid }) =>
        Effect.tap(Effect.isSuccess(Process.kill(pid, 0)), (isThere) => (isThere ? Process.kill(pid) : Effect.void))
      )
    return [yield* outlives((child) => child.unref), yield* outlives((child) => Effect.flatten(child.unref))]
  })

  const refusals = [
    ["NotFound ChildProcess.spawn", make`no-such-program`],
    ["NotFound ChildProcess.spawn", pipeTo(make`no-such-program`, upper)],
    ["NotFound FileSystem.access", make("true", [], { cwd: "/no/such/place" })],
    ["BadArgument ChildProcess.spawn", make("echo", ["a"], { shell: true })],
    ["BadArgument ChildProcess.spawn", make("echo", ["a\0"])],
    ["BadArgument ChildProcess.spawn", make("true", [], { stdin: -1 })]
  ]
  same(
    "what cannot be started",
    refusals.map(([expected]) => expected),
    function* () {
      return yield* Effect.forEach(refusals, ([, command]) => failureOf(exitCode(command)))
    }
  )

  same("no error shows a secret", ["no-such-program 'a b' <redacted>", false], function* () {
    const errors = yield* Effect.forEach(
      [
        make("no-such-program", ["a b", Redacted.make("hunter2")]),
        make("true", [Redacted.make("hunter2\0")]),
        make("true", [], { env: { KEY: Redacted.make("hunter2\0") } })
      ],
      (command) => Effect.flip(exitCode(command))
    )
    return [errors[0].reason.pathOrDescriptor, inspect(errors, { depth: 9 }).includes("hunter2")]
  })
})

describe("ChildProcessSpawner, beyond platform-node", () => {
  onNode("a child that fails takes its group with it, and so its output ends", function* () {
    expect(yield* Effect.provide(string(sh("sleep 600 & echo left; exit 1")), UvPlatform.layer)).toBe("left\n")
  })

  simulated("the end of the scope does not wait for ever, and a descriptor has a limit", function* () {
    yield* fakes
    const ours = Effect.provide(UvPlatform.layerChildProcessSpawner)
    const child = yield* ours(Effect.scoped(Effect.tap(sh(STUBBORN), ({ stdout }) => Stream.runHead(stdout))))
    expect((yield* child.exitStatus).signal).toBe("SIGKILL")
    const far = make("true", [], { additionalFds: { fd99999999999: { type: "output" } } })
    expect(yield* ours(failureOf(exitCode(far)))).toBe("BadArgument ChildProcess.spawn")
  })
})
