/** What the cases about processes stand on: each program once for a real machine, and once for the simulator. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as Signal from "@effect-uv/core/Signal"
import type { Uv } from "@effect-uv/core/Uv"
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import type * as Scope from "#effect/Scope"
import { Sim } from "../internal/service.ts"
import { type Main, program } from "../sim/process.ts"
import { text } from "./assert.ts"

export type Command = readonly [file: string, args: ReadonlyArray<string>]
type Fake = Main<Uv | Scope.Scope>

/** More than a pipe and the buffers on both sides of it hold. */
export const LOTS = 2 * 1024 * 1024

const either = (real: Command, fake: Fake): Effect.Effect<Command, unknown> =>
  Effect.flatMap(Effect.serviceOption(Sim), (sim) => {
    if (Option.isNone(sim)) return Effect.succeed(real)
    const file = `/usr/bin/case-${sim.value.process.world.nextId()}`
    return Effect.as(Effect.provideService(program(file, fake), Sim, sim.value), [file, []])
  })

/** A shell script, whose further arguments are `$1` and so on, and the fake that does the same. */
export const shell = (script: string, fake: Fake): Effect.Effect<Command, unknown> =>
  either(["/bin/sh", ["-c", script, "sh"]], fake)

/** A plain Node program, and the fake that does the same. */
export const node = (script: string, fake: Fake): Effect.Effect<Command, unknown> =>
  either([(globalThis as { process?: { execPath?: string } }).process?.execPath ?? "node", ["-e", script]], fake)

/** `Effect.never` would hold a real timer. */
export const forEver: Effect.Effect<void> = Effect.callback<void>(() => {})

export const cat = shell("exec cat", ({ stdin, stdout }) => stdin.pipeTo(stdout, { end: false }))

/** Says `ready`, and waits for a signal. */
export const sleeper = shell("echo ready; exec sleep 60", ({ stdout }) =>
  Effect.andThen(stdout.write("ready\n"), forEver)
)

/** As `sleeper`, but it ignores SIGTERM. */
export const stubborn = shell("trap '' TERM; echo ready; exec sleep 60", ({ stdout }) =>
  Effect.all([Signal.watch("SIGTERM"), stdout.write("ready\n"), forEver])
)

export const allText = (stream: ByteStream): Effect.Effect<string, unknown> => Effect.map(stream.readAll(), text)
