import * as Process from "@effect-uv/core/Process"
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as Sim from "@effect-uv/test-kit/Sim"
import { Terminal } from "#effect/Terminal"
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Layer from "#effect/Layer"
import { emitKeypressEvents } from "node:readline"
import { PassThrough } from "node:stream"
import { fileURLToPath } from "node:url"
import { describe, expect, it } from "vitest"
import { parseKeys } from "../../../core/src/platform/keys.ts"
import * as dialogues from "./fixtures/dialogues.ts"
import { byMajor, parity } from "./parity.ts"
import { simulated, text } from "./support.ts"

const ours = Effect.provide(UvPlatform.layerTerminal)
const fixture = fileURLToPath(new URL("fixtures/terminal.ts", import.meta.url))

/** The command that runs a dialogue, less the dialogue's name. */
class Host extends Context.Service()("Host") {}
const real = (whose: string) =>
  Layer.succeed(Host, [process.execPath, "--import=tsx", "--conditions=effect-uv-source", fixture, whose])
const same = parity({
  stock: real("stock"),
  ours: real("ours"),
  simulated: Layer.effect(
    Host,
    Effect.as(
      Sim.program("talk", ({ args }) => ours(dialogues[args[0]])),
      ["talk"]
    )
  )
})
const converse = (name: string, input: string) =>
  Effect.flatMap(Host, ([file, ...args]) =>
    Effect.map(Process.run(file, [...args, name], { input }), (_) => text(_.stdout))
  )

describe("Terminal", () => {
  same("a line from a pipe", `${byMajor({ 3: false, 4: "?" })} 0x0 Name? Hello, Zoë.`, function* () {
    return yield* converse("line", "Zoë\n")
  })

  same("keys, until Ctrl-D", 'Keys? shift+a="A" ="é" ctrl+up=null return="\\r" ctrl+d="\\u0004" ', function* () {
    return yield* converse("keys", "Aé\x1b[1;5A\r\x04")
  })

  it("names every key as node:readline does, wherever the input is split", () => {
    const characters = [...Array.from({ length: 128 }, (_, i) => String.fromCharCode(i)), "é", "😀"].filter(
      (_) => _ !== "\x1b"
    )
    const sequences = [
      ..."ABCDEFHPQRS".split("").flatMap((letter) => [`[${letter}`, `O${letter}`, `[1;2${letter}`, `[1;7${letter}`]),
      ...[1, 2, 3, 4, 5, 6, 7, 8, 11, 15, 17, 21, 23, 24, 99].flatMap((n) => [`[${n}~`, `[${n};3~`]),
      ...[
        "[Z",
        "[[A",
        "[[E",
        "[a",
        "Od",
        "[3$",
        "[5^",
        "[200~",
        "[201~",
        "\x1b[A",
        "a",
        "X",
        "5",
        "\r",
        "\x7f",
        " ",
        "."
      ]
    ]
    for (const typed of [...characters, ...sequences.map((sequence) => `\x1b${sequence}`)]) {
      const [input, expected] = [new PassThrough(), []]
      emitKeypressEvents(input)
      input.on("keypress", (text, { ctrl, meta, name = "", shift }) =>
        expected.push([text, { ctrl, meta, name, shift }])
      )
      input.emit("data", Buffer.from(typed))
      const points = [...typed]
      for (let at = 0; at < points.length; at++) {
        const early = parseKeys(points.slice(0, at).join(""), false)
        const keys = [...early.keys, ...parseKeys(early.rest + points.slice(at).join(""), false).keys]
        expect(
          keys.map(({ input, key }) => [input.value, key]),
          JSON.stringify(typed)
        ).toEqual(expected)
      }
    }
  })
})

describe("Terminal, on a terminal", () => {
  simulated("a line is echoed and edited, and the size is known", function* () {
    const user = yield* Sim.terminal({ columns: 100, rows: 30 })
    yield* Effect.forkChild(ours(dialogues.line))
    yield* user.waitFor(`${byMajor({ 3: true, 4: "?" })} 100x30 Name? `)
    yield* user.type("Adx\x7fa\r")
    expect(yield* user.waitFor("Hello, Ada.")).toMatch(/^Adx/)
  })

  simulated(
    "keys come in raw mode, and a lone ESC after a moment; it ends them on Effect 4, as Ctrl-C does on 3",
    function* () {
      const user = yield* Sim.terminal()
      const program = yield* Effect.forkChild(ours(dialogues.keys))
      yield* user.waitFor("Keys? ")
      expect(yield* user.mode).toBe("raw")
      yield* Effect.all([user.type("\x1b"), Effect.sleep(10), user.type("[B"), user.waitFor(/^down=null/)])
      yield* Effect.all([user.type("\x1b"), user.waitFor("meta+escape=null")])
      yield* byMajor({ 3: user.type("\x03"), 4: Effect.void })
      yield* Fiber.join(program)
      expect(yield* user.mode).toBe("normal")
    }
  )

  simulated("lines typed ahead are kept, one can be read among keys, and the end quits", function* () {
    const user = yield* Sim.terminal()
    const { readInput, readLine } = Context.get(yield* Layer.build(UvPlatform.layerTerminal), Terminal)
    yield* user.type("one\rtwo\r")
    expect([yield* readLine, yield* readLine]).toEqual(["one", "two"])
    const amongKeys = Effect.all([readInput, Effect.forkChild(Effect.delay(user.type("ax\x7fb\r"), 1)), readLine])
    expect((yield* Effect.scoped(amongKeys))[2]).toBe("ab")
    yield* user.type("\x04")
    expect(yield* Effect.flip(readLine)).toMatchObject({
      _tag: byMajor({ 3: "QuitException", 4: "QuitError" }),
      cause: { _tag: "EOF" }
    })
  })
})
