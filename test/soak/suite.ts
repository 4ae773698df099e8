import { describe, expect, it } from "vitest"
import { batches, launch, type Outcome } from "./launch.ts"
import type { Run } from "./run.ts"
import { tables } from "./tables.ts"

/** Makes a test of each chosen run, at its quick size. */
export const quickSuite = (isChosen: (run: Run) => boolean): void => {
  for (const [table, runs] of Object.entries(tables)) {
    for (const batch of batches(runs.filter(isChosen))) {
      describe(table, { timeout: 200_000 }, () => {
        let outcomes: Promise<Array<Outcome>> | undefined
        batch.forEach(({ name }, index) => {
          it(name, async () => {
            outcomes ??= launch(table, batch, { size: "quick", seed: 1, maxSeconds: 180 })
            expect((await outcomes)[index]!.problems).toEqual([])
          })
        })
      })
    }
  }
}
