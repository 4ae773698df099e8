/**
 * Puts a wrong or extreme value in one place of one call's arguments at a time. The call may not throw, die or hang,
 * and both layers must give the same answer. `ARGUMENT_SAMPLES=100` tries every value in every place.
 */
import assert from "node:assert/strict"
import { inspect } from "node:util"
import * as core from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { Sim } from "@effect-uv/test-kit"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import { expect, it } from "vitest"
import { seeded } from "../soak/run.ts"
import { network } from "./network.ts"
import { system } from "./system.ts"
import { fill, NONSENSE, slotsOf } from "./slots.ts"
import * as Causes from "@effect-uv/core/major/causes"
import * as Option from "#effect/Option"
import { onlyErrorsLogged } from "../support/effects.ts"

const samples = Number(process.env.ARGUMENT_SAMPLES ?? 2)
const table = [...network, ...system]

const describeExit = (exit) => {
  if (Exit.isSuccess(exit)) return "ok"
  const sole = Causes.soleError(exit.cause)
  if (sole === undefined) return `DEFECT ${Cause.pretty(exit.cause).split("\n")[0]}`
  const { _tag, message } = sole.error
  if (typeof _tag !== "string") return `DEFECT untyped ${sole.error}`
  return [_tag, /\((.* must be .*)\)/s.exec(message)?.[1]].join(" ").trim()
}

const attempt = (row, path, odd) =>
  Effect.flatMap(row.prepare, ({ args, call }) =>
    Effect.suspend(() => call(fill(args, path, odd))).pipe(
      Effect.exit,
      Effect.map(describeExit),
      Effect.timeoutOption("20 seconds"),
      Effect.map(Option.getOrElse(() => "DEFECT it hangs"))
    )
  ).pipe(Effect.scoped, onlyErrorsLogged)

const simulated = (effect) =>
  Effect.runPromise(Effect.flatMap(Sim.run(effect, { seed: 1, trace: false }), ({ exit }) => exit))
const real = (effect) => Effect.runPromise(Effect.provide(effect, NodeUv.layer))

/** Core's own check, which comes before any driver is called. */
const isRefusal = (answer) => /^EINVAL .* must be /s.test(answer)

/** The places that take any value at all. */
const FREE = ["Work.run 1", "Work.spawn 1"]

/** A number goes to the kernel as it is, and the simulator has no `O_PATH` or `O_TMPFILE`: each fails in its own way. */
const OPEN_FLAGS = ["Fs.open 1", "Fs.sink 1", "Fs.writeFile 2.flags", "Fs.appendFile 2.flags"]
const ALL_BITS = 2 ** 31 - 1

it.each(table)("$name", { timeout: 600_000 }, async (row) => {
  const random = seeded(table.indexOf(row))
  const problems = []
  const baseline = await simulated(attempt(row))
  expect(baseline, "the valid call").not.toMatch(row.name === "Tty.open" ? /DEFECT/ : /must be|DEFECT/)
  expect(await real(attempt(row)), "the valid call").toBe(baseline)

  const { args } = await simulated(Effect.scoped(row.prepare))
  for (const { isGuarded, path, values } of slotsOf(args)) {
    const place = `${row.name} ${path.join(".")}`
    const chosen =
      samples >= values.length
        ? values
        : new Set([NONSENSE, ...Array.from({ length: samples }, () => values[random(values.length)])])
    for (const odd of chosen) {
      const complain = (what) => problems.push(`${place} = ${inspect(odd, { maxStringLength: 20 })}: ${what}`)
      const answer = await simulated(attempt(row, path, odd))
      if (answer.startsWith("DEFECT")) complain(answer)
      // A value that might name something real goes no further unless it is known to be refused.
      else if (isGuarded && !isRefusal(answer)) complain(`not refused: ${answer}`)
      else if (odd === NONSENSE && answer === "ok" && !FREE.includes(place)) complain("not checked")
      else {
        const other = await real(attempt(row, path, odd))
        if (other !== answer && !(odd === ALL_BITS && OPEN_FLAGS.includes(place)))
          complain(`simulated ${answer}, but real ${other}`)
      }
    }
  }
  assert.equal(problems.length, 0, problems.join("\n"))
})

it("the table has every function of every service", () => {
  const services = [
    "Dns",
    "Framing",
    "Fs",
    "FsEvent",
    "FsPoll",
    "Handle",
    "Loop",
    "Os",
    "Pipe",
    "Process",
    "Remoting",
    "Signal",
    "Tcp",
    "Timer",
    "Transfer",
    "Tty",
    "Udp",
    "Work"
  ]
  // These give no Effect, and so have no error to give. Nor has `Requests.submit`, whose one argument is an Effect.
  const pure =
    /^([A-Z]|makeService$|layer|is|kindOf$|nameOf$|task$|fromModule$|(from|to)Wtf8$|pathFromBytes$|ndjsonChannel$)/
  const names = services.flatMap((service) =>
    Object.entries(core[service]).flatMap(([name, value]) =>
      typeof value === "function" && !pure.test(name) ? [`${service}.${name}`] : []
    )
  )
  expect(names.filter((name) => !table.some((row) => row.name === name))).toEqual([])
})
