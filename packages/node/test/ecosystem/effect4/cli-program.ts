/** An `effect/cli` program that knows nothing of effect-uv. */
import * as Argument from "effect/cli/Argument"
import * as Command from "effect/cli/Command"
import * as Prompt from "effect/cli/Prompt"
import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import { Stdio } from "effect/Stdio"
import * as Stream from "effect/Stream"

const shout = Command.make("shout", { prefix: Argument.String("prefix") }, ({ prefix }) =>
  Effect.gen(function* () {
    const stdio = yield* Stdio
    const terminals = yield* Effect.all([stdio.stdinIsTerminal, stdio.stdoutIsTerminal, stdio.stderrIsTerminal])
    yield* Stream.run(Stream.make(terminals.join()), stdio.stderr())
    const lines = Stream.splitLines(Stream.decodeText(stdio.stdin))
    yield* Stream.run(
      Stream.map(lines, (line) => `${prefix}${line.toUpperCase()}\n`),
      stdio.stdout()
    )
  })
)

const init = Command.make("init", { path: Argument.String("path") }, ({ path }) =>
  Effect.gen(function* () {
    const name = yield* Prompt.String({ message: "Name?" })
    const choices = ["red", "green"].map((value) => ({ title: value, value }))
    const colour = yield* Prompt.Select({ message: "Colour?", choices })
    yield* (yield* FileSystem).writeFileString(path, `${name} ${colour}`)
  })
)

export const cli = Command.run(Command.withSubcommands(Command.make("tool"), [shout, init]), { version: "1.0.0" })
