/**
 * A Stryker test runner for the conformance suite. It runs on the simulator alone, where a mutant cannot delete a real
 * file or signal a real process, and loads the sources once for all mutants.
 */
import { performance } from "node:perf_hooks"
import process from "node:process"
import { pathToFileURL } from "node:url"

/** What the instrumented sources read and write. */
const stryker = (globalThis.__stryker__ ??= {})

/** Hundreds of cases pass through the hottest lines. Trying only the likeliest takes the run from hours to minutes. */
const MAX_CASES = 50

const load = (path) => import(pathToFileURL(`${process.cwd()}/${path}`).href)

const makeRunner = () => {
  /** By name: the case's check, which gives what went wrong, its time, and the files in which it has caught a mutant. */
  const cases = new Map()

  const likeliest = (names, file) => {
    const rank = ({ caughtIn, group, millis }) => millis + (caughtIn.has(file) ? 0 : file.includes(group) ? 1e4 : 2e4)
    return names.toSorted((a, b) => rank(cases.get(a)) - rank(cases.get(b))).slice(0, MAX_CASES)
  }

  return {
    capabilities: () => ({ reloadEnvironment: false }),

    async init() {
      const { Conformance, Sim } = await load("packages/test-kit/src/index.ts")
      const Effect = await load("node_modules/effect/dist/esm/Effect.js")
      for (const { group, name, run } of Conformance.cases) {
        const simulated = Sim.run(run, { seed: 1, trace: false, quiet: true, maxSteps: 20_000 })
        const check = () =>
          Effect.runPromise(simulated).then(
            ({ exit, leaks }) =>
              exit.value?._tag !== "Passed" ? String(exit) : leaks.length > 0 ? "a leak" : undefined,
            String
          )
        cases.set(name, { check, group, millis: 0, caughtIn: new Set() })
      }
    },

    async dryRun() {
      const tests = []
      for (const [id, entry] of cases) {
        stryker.currentTestId = id
        const start = performance.now()
        const failureMessage = await entry.check()
        const timeSpentMs = performance.now() - start
        tests.push({ id, name: id, timeSpentMs, status: failureMessage === undefined ? 0 : 1, failureMessage })
      }
      stryker.currentTestId = undefined
      return { status: "complete", tests, mutantCoverage: stryker.mutantCoverage }
    },

    async mutantRun({ activeMutant, hitLimit, testFilter = [...cases.keys()] }) {
      let nrOfTests = 0
      for (const id of likeliest(testFilter, activeMutant.fileName)) {
        const entry = cases.get(id)
        Object.assign(stryker, { activeMutant: activeMutant.id, hitCount: nrOfTests++ && stryker.hitCount, hitLimit })
        const start = performance.now()
        const failureMessage = await entry.check()
        stryker.activeMutant = undefined
        entry.millis ||= performance.now() - start
        if (failureMessage === undefined) continue
        entry.caughtIn.add(activeMutant.fileName)
        // An earlier mutant may have spoiled a module's state. Stryker then tries this one again in a new process.
        if ((await entry.check()) !== undefined) process.exit(1)
        return { status: "killed", killedBy: [id], failureMessage, nrOfTests }
      }
      return { status: "survived", nrOfTests }
    }
  }
}

export const strykerPlugins = [{ kind: "TestRunner", name: "conformance", factory: makeRunner }]
