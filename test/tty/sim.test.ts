import { Process, Tty } from "@effect-uv/core"
import { Sim } from "@effect-uv/test-kit"
import { describe, expect, it } from "#test/vitest"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import { scenarios } from "./scenarios.ts"
import { withPrinters } from "../support/effects.ts"

describe("on a simulated terminal", () => {
  for (const { name, play, program } of scenarios) {
    const session = Effect.gen(function* () {
      const terminal = yield* Sim.terminal({ stdio: false })
      const stdio = [terminal.fd, terminal.fd, terminal.fd]
      const child = yield* Process.fork(new URL("programs.ts", import.meta.url), [], { exportName: program, stdio })
      yield* play({ ...terminal, exit: child.exit }, true)
    })
    it.live(name, () => Sim.explore(Effect.scoped(session), { runs: 10 }))
  }

  it.effect("the caller's own streams are on it until its scope closes", () =>
    Effect.gen(function* () {
      const session = Effect.gen(function* () {
        const terminal = yield* Sim.terminal({ columns: 100 })
        const [stdin, stdout] = [yield* Tty.stdin, yield* Tty.stdout]
        yield* terminal.type("Ada\r")
        yield* stdout.write(`${yield* stdin.readLine} has ${(yield* stdout.windowSize).columns} columns\n`)
        expect(yield* terminal.waitFor(/\d+/)).toBe("Ada\r\nAda has 100")
        expect(yield* terminal.output).toBe("Ada\r\nAda has 100 columns\r\n")
      })
      yield* Effect.scoped(session)
      expect(yield* Tty.guessHandle(0)).toBe("file")
    }).pipe(Effect.provide(Sim.layer()))
  )

  it.live("output that never comes is a deadlock that names the pattern", () =>
    Effect.gen(function* () {
      const { exit } = yield* Sim.run(Effect.scoped(Effect.flatMap(Sim.terminal(), (it) => it.waitFor("Name?"))))
      expect(Exit.isFailure(exit) && Cause.pretty(exit.cause)).toContain('terminal.waitFor("Name?")')
    })
  )

  it.effect("a bad argument is EINVAL", () =>
    Effect.gen(function* () {
      const terminal = yield* Sim.terminal()
      const calls = [Sim.terminal({ rows: -1 }), terminal.type(5 as never), terminal.resize({ columns: 1e6, rows: 1 })]
      for (const call of calls) expect((yield* Effect.flip(call))._tag).toBe("EINVAL")
    }).pipe(Effect.provide(Sim.layer()))
  )
})

it.live("with no terminal, the simulator's stdin is empty and its stdout prints lines", () =>
  Effect.gen(function* () {
    const lines: Array<string> = []
    const program = Effect.gen(function* () {
      const stdout = yield* Tty.stdout
      yield* stdout.write(["one\ntw", "o\nand ", `${(yield* (yield* Tty.stdin).readAll()).length}`])
    })
    yield* program.pipe(Effect.scoped, Effect.provide(Sim.layer()), (effect) =>
      withPrinters(effect, { log: (line) => void lines.push(line as string) })
    )
    expect(lines).toEqual(["one", "two", "and 0"])
  })
)
