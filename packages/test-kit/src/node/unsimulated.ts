/** What the simulator has no model of. It is refused where that is possible, and otherwise reported. */
import { builtin } from "./builtin.ts"
import { outside } from "./context.ts"
import type { NodeProcess } from "./process.ts"
import { wrap } from "./wrap.ts"

const ADVICE = "Run it before the simulation, or inside Sim.foreign."

/** For the handle of a `Worker`, whose constructor ends by starting the thread. */
export const refuseWorker = (node: NodeProcess, resource: object): void =>
  void Object.assign(resource, {
    startThread: () => {
      throw node.refuse("worker_threads.Worker", ADVICE)
    }
  })

/** For a request to the real network that no wrapper has stopped. It is too late to refuse, so the run fails. */
export const failOnNetwork = (node: NodeProcess, _resource: object, type: string): void => {
  const error = node.refuse(`The real network (${type})`)
  outside(() => queueMicrotask(() => node.world.die(error)))
}

export const installUnsimulated = (): void => {
  const children = builtin<typeof import("node:child_process")>("child_process")
  const refuse = (node: NodeProcess, name: string, file: unknown): never => {
    throw node.refuse(`child_process.${name}(${JSON.stringify(String(file))})`, ADVICE)
  }
  // `spawn`, `exec`, `execFile` and `fork` all end here.
  wrap(children.ChildProcess.prototype, "spawn", (node, [options], _real, child) => {
    child._handle?.close()
    refuse(node, "spawn", options?.file)
  })
  for (const name of ["spawnSync", "execSync", "execFileSync"]) {
    wrap(children, name, (node, [file]) => refuse(node, name, file))
  }
  wrap(process, "execve", (node) => {
    throw node.refuse("process.execve")
  })
  wrap(process, "dlopen", (node, args, real, self) => {
    node.report(`The native addon ${args[1]}`)
    return outside(() => real.apply(self, args))
  })
}
