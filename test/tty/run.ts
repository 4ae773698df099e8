/** Runs one of the programs. It never calls `process.exit`, so a handle that is left active shows as a hang. */
import { closeSync } from "node:fs"
import { isatty } from "node:tty"
import { NodeUv } from "@effect-uv/node"
import * as Effect from "#effect/Effect"
import * as programs from "./programs.ts"

const program = programs[process.argv[2] as keyof typeof programs] as Effect.Effect<unknown, unknown>
const result = await Effect.runPromise(program.pipe(Effect.scoped, Effect.provide(NodeUv.layer)))
if (typeof result === "number") process.exitCode = result
// On its way out Node restores the terminal, and aborts if that has hung up.
if (!isatty(0)) for (const fd of [0, 1, 2]) closeSync(fd)
