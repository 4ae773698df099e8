/** Wraps Node's entry points, once. Nothing else in this folder does anything when it is imported. */
import type { Process } from "../world/process.ts"
import { builtin } from "./builtin.ts"
import { installClocks } from "./clocks.ts"
import { installCollection } from "./collection.ts"
import { installFs } from "./fs/install.ts"
import { installLifecycle } from "./lifecycle.ts"
import { installModules } from "./modules.ts"
import { installOutput } from "./output.ts"
import { wrapNetwork } from "./network.ts"
import { type NodeProcess, nodeOf } from "./process.ts"
import { installRandom } from "./random.ts"
import { installRealWork } from "./real-work.ts"
import { installResources } from "./resources.ts"
import { installSystem } from "./system.ts"
import { installTimers } from "./timers.ts"
import { installUnsimulated } from "./unsimulated.ts"

const installers: ReadonlyArray<() => void> = [
  // Each runs outside any simulated process.
  installClocks,
  installCollection,
  installFs,
  installLifecycle,
  installModules,
  installOutput,
  installRandom,
  installRealWork,
  installResources,
  wrapNetwork,
  installSystem,
  installTimers,
  installUnsimulated
]

let isInstalled = false

export const install = (): void => {
  if (isInstalled) return
  const { syncBuiltinESMExports } = builtin<typeof import("node:module")>("module")
  if (process.versions.bun !== undefined || process.versions.deno !== undefined) {
    throw new Error("Simulating Node code needs Node itself: Bun and Deno lack its async hooks.")
  }
  isInstalled = true
  for (const installer of installers) installer()
  syncBuiltinESMExports()
}

/** The Node side of a process that is about to run Node code. */
export const start = (process: Process): NodeProcess => {
  install()
  return nodeOf(process)
}
