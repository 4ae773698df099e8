/** `Stdio`, and what only Effect 4's `Terminal` has. */
import * as Fs from "@effect-uv/core/Fs"
import * as Process from "@effect-uv/core/Process"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Queue from "effect/Queue"
import { Terminal } from "effect/Terminal"
import { fileURLToPath } from "node:url"
import { stripVTControlCharacters } from "node:util"
import { describe, expect } from "vitest"
import { parity } from "../parity.ts"
import { simulated, text } from "../support.ts"
import { cli } from "./cli-program.ts"

const install = Sim.program("tool", () => Effect.provide(cli, UvPlatform.layerContext))
const main = fileURLToPath(new URL("cli-main.ts", import.meta.url))

/** Runs the program with some arguments and an input. */
const Tool = Context.Service("Tool")
const real = (WHOSE: string) =>
  Layer.succeed(Tool, (args, input) =>
    Process.run(process.execPath, ["--import=tsx", "--conditions=effect-uv-source", main, ...args], {
      input,
      env: { WHOSE },
      extendEnv: true
    })
  )
const same = parity({
  stock: real("stock"),
  ours: real("ours"),
  simulated: Layer.effect(
    Tool,
    Effect.as(install, (args, input) => Process.run("tool", args, { input }))
  )
})

describe("an effect/cli program", () => {
  same("has its arguments and its standard streams", [0, "> A\n> É\n", "false,false,false"], function* () {
    const { code, stderr, stdout } = yield* (yield* Tool)(["shout", "> "], "a\né")
    return [code, text(stdout), text(stderr)]
  })

  same("prints through Console", [0, "tool v1.0.0\n"], function* () {
    const { code, stdout } = yield* (yield* Tool)(["--version"], "")
    return [code, stripVTControlCharacters(text(stdout))]
  })

  simulated("asks a user at a terminal", function* () {
    yield* install
    const user = yield* Sim.terminal()
    const child = yield* Process.spawn("tool", ["init", "/tmp/answers"], { stdio: "inherit" })
    yield* Effect.all([user.waitFor("Name?"), user.type("Adx\x7fa\r"), user.waitFor("green"), user.type("\x1b[B\r")])
    expect((yield* child.exit).code).toBe(0)
    expect([text(yield* Fs.readFile("/tmp/answers")), yield* user.mode]).toEqual(["Ada green", "normal"])
  })
})

describe("Terminal.size", () => {
  const size = Effect.flatMap(Layer.build(UvPlatform.layerTerminal), (services) => Context.get(services, Terminal).size)

  simulated("is the size now, then each new one, until its scope closes", function* () {
    const user = yield* Sim.terminal({ columns: 100, rows: 30 })
    const sizes = yield* Effect.scoped(
      Effect.tap(size, (queue) =>
        Effect.gen(function* () {
          expect(yield* Queue.take(queue)).toEqual({ columns: 100, rows: 30 })
          yield* user.resize({ columns: 60, rows: 20 })
          expect(yield* Queue.take(queue)).toEqual({ columns: 60, rows: 20 })
        })
      )
    )
    expect((yield* Effect.flip(Queue.take(sizes)))._tag).toBe("Done")
  })

  simulated("is 0 by 0 without a terminal", function* () {
    expect(yield* Queue.take(yield* size)).toEqual({ columns: 0, rows: 0 })
  })
})
