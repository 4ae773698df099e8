import { quickSuite } from "./suite.ts"

quickSuite((run) => !run.needsRoot)
