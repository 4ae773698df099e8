import type { Run } from "./run.ts"
import * as faults from "./runs/faults.ts"
import * as integrity from "./runs/integrity.ts"
import * as interruption from "./runs/interruption.ts"
import * as load from "./runs/load.ts"
import * as scarcity from "./runs/scarcity.ts"

/** Every run, by the name of its file. */
export const tables: Readonly<Record<string, ReadonlyArray<Run>>> = {
  interruption: interruption.runs,
  integrity: integrity.runs,
  load: load.runs,
  faults: faults.runs,
  scarcity: scarcity.runs
}
