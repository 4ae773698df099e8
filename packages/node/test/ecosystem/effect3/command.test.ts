import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as NodeContext from "@effect/platform-node/NodeContext"
import * as Command from "@effect/platform/Command"
import * as Effect from "#effect/Effect"
import * as Layer from "#effect/Layer"
import * as Sink from "#effect/Sink"
import * as Stream from "#effect/Stream"
import { describe, expect } from "vitest"
import { fakes } from "../fixtures/programs.ts"
import { parity } from "../parity.ts"
import { bytes, onNode, pattern } from "../support.ts"

const same = parity({
  stock: NodeContext.layer,
  ours: UvPlatform.layer,
  simulated: Layer.merge(UvPlatform.layer, Layer.effectDiscard(fakes))
})
const all = (stream) => Stream.mkString(Stream.decodeText(stream))
const { make } = Command

describe("CommandExecutor", () => {
  same("output, as text and as lines", ["a b\n", ["1", "2"]], function* () {
    return [yield* Command.string(make("echo", "a", "b")), yield* Command.lines(Command.feed(make("cat"), "1\n2\n"))]
  })

  same("both outputs and the exit code", ["out\n", "err\n", 3, false], function* () {
    const child = yield* Command.start(make("/bin/sh", "-c", "echo out; echo err >&2; exit 3"))
    const ended = yield* Effect.all([all(child.stdout), all(child.stderr), child.exitCode], { concurrency: 3 })
    return [...ended, yield* child.isRunning]
  })

  same("the input as a sink, and the output through one", ["ab", "<2>"], function* () {
    const child = yield* Command.start(make("cat"))
    const [echoed] = yield* Effect.all(
      [all(child.stdout), Stream.run(Stream.make(bytes("a"), bytes("b")), child.stdin)],
      { concurrency: 2 }
    )
    const measure = Sink.map(Sink.collectAll(), (chunks) => bytes(`<${Buffer.concat([...chunks]).length}>`))
    return [echoed, yield* Command.string(Command.stdout(make("echo", "a"), measure))]
  })

  same("a pipeline", "QUIET\n", function* () {
    return yield* Command.string(
      make("echo", "quiet").pipe(Command.pipeTo(make("cat")), Command.pipeTo(make("tr", "a-z", "A-Z")))
    )
  })

  same("more input than a pipe holds", 1_000_000, function* () {
    const output = Command.stream(Command.stdin(make("cat"), Stream.make(pattern(1_000_000))))
    return yield* Stream.runFold(
      output,
      () => 0,
      (sum, chunk) => sum + chunk.length
    )
  })

  same("directory, variables and shell", ["/tmp\n", "word\n", true, ["A=1"]], function* () {
    const env = (options) => Command.lines(Command.env(make("/usr/bin/env"), { A: "1" }, options))
    return [
      yield* Command.string(Command.workingDirectory(make("pwd"), "/tmp")),
      yield* Command.string(make("echo $WORD").pipe(Command.env({ WORD: "word" }), Command.runInShell(true))),
      (yield* env()).some((line) => line.startsWith("PATH=")),
      yield* env({ extendEnv: false })
    ]
  })

  same("kill waits, and a signal fails exitCode", [true, false, "Unknown exitCode", true], function* () {
    const child = yield* Command.start(make("sleep", "60"))
    const running = [yield* child.isRunning, yield* Effect.andThen(child.kill("SIGKILL"), child.isRunning)]
    const error = yield* Effect.flip(child.exitCode)
    return [...running, `${error.reason} ${error.method}`, error.message.includes("SIGKILL")]
  })

  same("the end of the scope ends the child", false, function* () {
    return yield* (yield* Effect.scoped(Command.start(make("sleep", "60")))).isRunning
  })

  same("what cannot be started", ["NotFound Command spawn ENOENT no-such-program x", "NotFound"], function* () {
    const _ = yield* Effect.flip(Command.exitCode(make("no-such-program", "x")))
    const { reason } = yield* Effect.flip(Command.exitCode(Command.workingDirectory(make("true"), "/no/such/place")))
    return [`${_.reason} ${_.module} ${_.method} ${_.cause.code} ${_.pathOrDescriptor}`, reason]
  })
})

describe("CommandExecutor, beyond platform-node", () => {
  onNode("a pipeline fails if an early stage cannot start, and a child need not read its input", function* () {
    const run = (command) => Effect.provide(Command.exitCode(command), UvPlatform.layer)
    expect((yield* Effect.flip(run(Command.pipeTo(make("no-such-program"), make("cat"))))).cause._tag).toBe("ENOENT")
    expect(yield* run(Command.stdin(make("true"), Stream.make(pattern(2_000_000))))).toBe(0)
    expect(yield* run(Command.stdin(make("cat"), Stream.fail("broken")))).toBe(0)
  })
})
