import { fileURLToPath } from "node:url"
import { Process } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { describe, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { type Scenario, scenarios, sees, type User } from "./scenarios.ts"

const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url))

const onPty = (program: string, hasNative: boolean) =>
  Effect.gen(function* () {
    const node = [process.execPath, "--conditions=effect-uv-source", "--import=tsx", here("run.ts"), program]
    const { stdin, stdout } = yield* Process.spawn("python3", [here("relay.py"), ...node], {
      env: { ...process.env, EFFECT_UV_NATIVE: hasNative ? "1" : "0" },
      stdio: ["pipe", "pipe", "inherit"]
    })
    let screen = Buffer.alloc(0)
    const act = (action: object) => Effect.orDie(stdin.write(`${JSON.stringify(action)}\n`))
    const nextEvent = stdout.readLine.pipe(
      Effect.map((line) => JSON.parse(line) as { output?: string; mode?: "normal"; exit?: object }),
      Effect.tap(({ output }) =>
        Effect.sync(() => (screen = Buffer.concat([screen, Buffer.from(output ?? "", "hex")])))
      ),
      Effect.catch(() => Effect.die(new Error(`The program has ended, and left ${JSON.stringify(String(screen))}`)))
    )
    const told = <K extends "mode" | "exit">(key: K) =>
      Effect.map(Effect.repeat(nextEvent, { until: (event) => key in event }), (event) => event[key]!)
    const user: User = {
      type: (type) => act({ type }),
      resize: (resize) => act({ resize }),
      hangUp: act({}),
      mode: Effect.andThen(act({ mode: true }), told("mode")),
      exit: told("exit"),
      waitFor: (text) =>
        Effect.gen(function* () {
          while (!screen.includes(text)) yield* nextEvent
          const seen = screen.subarray(0, screen.indexOf(text) + text.length)
          screen = screen.subarray(seen.length)
          return String(seen)
        })
    }
    return user
  })

const controlling: Scenario = {
  name: "/dev/tty is readable or writable as it was opened, is the same terminal as stdin, and leaks nothing",
  program: "controlling",
  play: (user) =>
    Effect.gen(function* () {
      for (let round = 0; round < 2; round++) {
        yield* sees(user, [true, false, false, true, { columns: 80, rows: 24 }, "raw"])
        yield* user.type("k")
        yield* sees(user, [107])
      }
      yield* sees(user, { leaked: 0 })
      yield* user.exit
    })
}

describe.each([true, false])("on a real pty, with the native path: %s", (hasNative) => {
  for (const { name, play, program } of [...scenarios, controlling]) {
    it.live(name, () =>
      Effect.flatMap(onPty(program, hasNative), (user) => play(user, hasNative)).pipe(Effect.provide(NodeUv.layer))
    )
  }
})
