import type { Case } from "./case.ts"
import { cases as ipc } from "./process-ipc.ts"
import { cases as kill } from "./process-kill.ts"
import { cases as limits } from "./process-limits.ts"
import { cases as run } from "./process-run.ts"
import { cases as shared } from "./process-shared.ts"
import { cases as spawn } from "./process-spawn.ts"

export const cases: ReadonlyArray<Case> = [...spawn, ...kill, ...run, ...ipc, ...limits, ...shared]
