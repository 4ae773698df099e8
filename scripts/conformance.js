/** Runs the conformance cases from a given one on, with no test runner, and prints a line before and after each. */
import { writeSync } from "node:fs"
import process from "node:process"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Conformance from "@effect-uv/test-kit/Conformance"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"

const [layer, from] = process.argv.slice(2)
const say = (text) => writeSync(1, `\nconformance ${text.replace(/\n.*/s, "").slice(0, 200)}\n`)

for (const { name, run } of Conformance.cases.slice(Number(from))) {
  say(`runs ${name}`)
  const watchdog = setTimeout(() => process.exit(1), 10_000)
  const exit = await Effect.runPromiseExit(Effect.provide(run, layer === "machine" ? NodeUv.layer : Sim.layer()))
  clearTimeout(watchdog)
  say(exit._tag === "Success" ? exit.value._tag.toLowerCase() : `failed ${Cause.pretty(exit.cause)}`)
}
say("ends")
process.exit(0)
