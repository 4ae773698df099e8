/** What a user does at a terminal, and has to see. The same scenarios run on a real pty and on the simulator. */
import type { Sim } from "@effect-uv/test-kit"
import * as Effect from "#effect/Effect"
import { expect } from "vitest"
import type * as programs from "./programs.ts"

export interface User extends Pick<Sim.Terminal, "mode" | "hangUp"> {
  type(keys: string): Effect.Effect<void, unknown>
  waitFor(text: string): Effect.Effect<string, unknown>
  resize(size: { readonly columns: number; readonly rows: number }): Effect.Effect<void, unknown>
  readonly exit: Effect.Effect<unknown, unknown>
}

export interface Scenario {
  readonly name: string
  readonly program: keyof typeof programs
  readonly play: (user: User, hasNative: boolean) => Effect.Effect<void, unknown>
}

/** Waits for the program's next message, which has to be `value`, and gives what came before it. */
export const sees = (user: User, value: unknown, ending = "\r\n") =>
  Effect.map(user.waitFor(`>${ending}`), (output) => {
    expect(output.slice(output.indexOf("<"))).toBe(`<${JSON.stringify(value)}>${ending}`)
    return output.slice(0, output.indexOf("<"))
  })

const exits = (user: User, code: number | null, signal: string | null = null) =>
  Effect.map(user.exit, (status) => expect(status).toEqual({ code, signal }))

export const scenarios: ReadonlyArray<Scenario> = [
  {
    name: "lines are echoed and edited, and Ctrl-D ends the input",
    program: "lines",
    play: (user) =>
      Effect.gen(function* () {
        yield* sees(user, ["tty", true, "tty"])
        const erase = (count: number) => "\b \b".repeat(count)
        const typed = [
          ["hé\x7fi\r", `hé${erase(1)}i\r\n`, "hi"],
          ["junk\x15one two\x17\x01\r", `junk${erase(4)}one two${erase(3)}^A\r\n`, "one \x01"],
          ["ab\x04\x7fc\r", "abc\r\n", "abc"]
        ] as const
        for (const [keys, echo, line] of typed) {
          yield* user.type(keys)
          expect(yield* sees(user, line)).toBe(echo)
        }
        yield* user.type("\x04")
        yield* sees(user, "end")
        yield* exits(user, 0)
      })
  },
  {
    name: "Ctrl-C is a signal in the normal mode",
    program: "lines",
    play: (user) => Effect.all([user.waitFor(">"), user.type("\x03"), exits(user, null, "SIGINT")], { discard: true })
  },
  {
    name: "raw keys come at once, and the mode is restored however the streams close",
    program: "modes",
    play: (user) =>
      Effect.gen(function* () {
        yield* sees(user, "raw")
        yield* user.type("a\r\x03")
        expect([yield* sees(user, [97, 13, 3]), yield* user.mode]).toEqual(["", "raw"])
        const steps = {
          "after a failure": "normal",
          "the first closed": "raw",
          "both closed": "normal",
          reset: "normal"
        }
        for (const [step, mode] of Object.entries(steps)) {
          yield* user.type("\r")
          yield* sees(user, step)
          expect(yield* user.mode, step).toBe(mode)
        }
        yield* user.type("\r")
        yield* exits(user, 0)
      })
  },
  {
    name: "the mode io leaves output as it is",
    program: "binary",
    play: (user, hasNative) =>
      Effect.gen(function* () {
        yield* hasNative ? sees(user, "ok", "\n") : sees(user, "ENOTSUP")
        expect(yield* user.mode).toBe(hasNative ? "io" : "normal")
        yield* user.type("\r")
        yield* sees(user, "raw")
        yield* user.type("\r")
        yield* exits(user, 0)
      })
  },
  {
    name: "the window's size is known, and each change is told",
    program: "sizes",
    play: (user) =>
      Effect.gen(function* () {
        yield* sees(user, { columns: 80, rows: 24 })
        for (const size of [
          { columns: 132, rows: 24 },
          { columns: 132, rows: 50 }
        ]) {
          yield* user.resize(size)
          yield* sees(user, size)
        }
        yield* exits(user, 0)
      })
  },
  {
    name: "a hang-up is SIGHUP, the end of input, and EIO for the rest",
    program: "hangUp",
    play: (user) => Effect.all([sees(user, "ready"), user.hangUp, exits(user, 3)], { discard: true })
  }
]
