import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import { mkdtemp, readFile, rm } from "node:fs/promises"
import { tmpdir } from "node:os"
import { afterAll, expect, it } from "vitest"
import { checkout, db, faults } from "./checkout.ts"
import { pay, payNaively } from "./client.ts"

afterAll(() => db.close())

const options = { runs: 40, seed: 1, faults }

it("the simulator finds the double charge, shrinks it and draws it", async ({ onTestFinished }) => {
  const folder = await mkdtemp(`${tmpdir()}/payments-`)
  onTestFinished(() => rm(folder, { recursive: true }))
  const page = `${folder}/trace.html`
  const failure = await AsyncSim.explore(checkout(payNaively), { ...options, page }).catch((error) => error)
  expect(failure.report).toContain("one payment of 4200 was charged as 4200 + 4200")
  expect(failure.trace.events.filter(({ kind }) => kind === "fault").map(({ fault }) => fault)).toEqual(["reset"])
  expect(await readFile(page, "utf8")).toContain("4200 + 4200")
  await expect(AsyncSim.run(checkout(payNaively), { replay: failure.replay })).rejects.toThrow("4200 + 4200")
})

it("with an idempotency key, the same seeds charge once", async () => {
  expect(await AsyncSim.explore(checkout(pay), options)).toMatchObject({ runs: options.runs })
})
