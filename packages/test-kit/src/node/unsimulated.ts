/** What the simulator has no model of. It is refused where that is possible, and otherwise reported. */
import { builtin } from "./builtin.ts"
import { current, outside } from "./context.ts"
import { bindingOf } from "./fs/internals.ts"
import type { NodeProcess } from "./process.ts"
import { replace, wrap } from "./wrap.ts"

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

interface Sqlite {
  readonly DatabaseSync: { readonly prototype: object }
}

/** `node:sqlite`, if this Node has it, without the warning that some versions give as it loads. */
const loadSqlite = (): Sqlite | undefined => {
  const { emitWarning } = process
  process.emitWarning = () => {}
  try {
    return process.getBuiltinModule("node:sqlite") as Sqlite | undefined
  } finally {
    process.emitWarning = emitWarning
  }
}

/** SQLite opens its files in C, on the real disk. A database in memory is only computation. */
const wrapSqlite = (): void => {
  const sqlite = loadSqlite()
  if (sqlite === undefined) return
  const report = (path: unknown): void => {
    if (/^$|^(file:)?:memory:|^file:.*[?&]mode=memory/.test(String(path ?? ""))) return
    current()?.report(`node:sqlite's file ${JSON.stringify(String(path))}`)
  }
  const { prototype } = sqlite.DatabaseSync
  // For a database that was opened before the run, or through a copy of the class.
  for (const name of ["exec", "prepare"]) {
    wrap(prototype, name, (_node, args, real, self) => {
      if (self.isOpen) report(self.location?.())
      return real.apply(self, args)
    })
  }
  wrap(sqlite, "backup", (node, args, real) => {
    report(args[1])
    return node.holdOn("node:sqlite's backup", () => real(...args))
  })
  replace(sqlite, "DatabaseSync", (real) => {
    function Wrapper(...args: Array<unknown>): unknown {
      if (new.target === undefined) return real(...args)
      if (current() !== undefined) report(args[0])
      return Reflect.construct(real, args, new.target === Wrapper ? real : new.target)
    }
    real.prototype.constructor = Wrapper
    return Wrapper
  })
}

export const installUnsimulated = (): void => {
  wrapSqlite()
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
  // So do copies of those three, here.
  wrap(bindingOf("spawn_sync") ?? {}, "spawn", (node, [options]) => refuse(node, "spawnSync", options.args.join(" ")))
  wrap(process, "execve", (node) => {
    throw node.refuse("process.execve")
  })
  wrap(process, "dlopen", (node, args, real, self) => {
    node.report(`The native addon ${args[1]}`)
    return outside(() => real.apply(self, args))
  })
}
