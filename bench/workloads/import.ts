import { execFileSync } from "node:child_process"
import { fileURLToPath } from "node:url"
import type { Contender, Workload } from "../workload.ts"

/** In a process of its own, since this one has a TypeScript loader. */
const importing =
  (...modules: ReadonlyArray<string>): Contender =>
  async (run) => {
    const script = `
      const start = performance.now()
      await Promise.all(${JSON.stringify(modules)}.map((name) => import(name)))
      const time = performance.now() - start
      const { sharedObjects } = process.report.getReport()
      if (sharedObjects.some((path) => path.includes("koffi"))) throw new Error("koffi was loaded")
      console.log(time)`
    const cwd = fileURLToPath(new URL(".", import.meta.url))
    const times = Array.from({ length: 3 }, () =>
      Number(execFileSync(process.execPath, ["--input-type=module", "--eval", script], { cwd }))
    )
    run.cost(Math.min(...times))
  }

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "import",
    title: "Import of core/Tcp and node/NodeTcp",
    unit: "ms",
    isCost: true,
    contenders: {
      "effect-uv": importing("@effect-uv/core/Tcp", "@effect-uv/node/NodeTcp"),
      "effect/Effect and Stream": importing("effect/Effect", "effect/Stream")
    },
    targets: [{ against: "effect/Effect and Stream", atMost: 1.25 }]
  }
]
