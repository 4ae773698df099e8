import { availableParallelism } from "node:os"
import { defineConfig } from "vitest/config"
import projects from "./vitest.workspace.ts"

// vitest leaves one core free, which on two is half the machine.
export default defineConfig({ test: { projects, maxWorkers: Math.max(2, availableParallelism() - 1) } })
