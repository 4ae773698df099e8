/** The ways into Node code and out of it. Each answers in a callback of its own, so that no context leaks to the other side. */
import type { Process } from "../world/process.ts"
import { current, outside } from "./context.ts"
import { start } from "./install.ts"
import { terminate } from "./lifecycle.ts"
import type { Wait } from "./process.ts"
import { siteOf } from "./site.ts"

export type Settled = { readonly value: unknown } | { readonly error: unknown }

const ended = (): Error => new Error("The simulated run has ended.")

/** Calls `evaluate` in `process`. `site` tells a deadlock report where. Returns the way to give up and abort its signal. */
export const call = (
  process: Process,
  evaluate: (signal: AbortSignal) => unknown,
  site: Error,
  done: (result: Settled) => void
): (() => void) => {
  const { world } = process
  const node = world.isTornDown && world.node === undefined ? undefined : start(process)
  // A finalizer that runs after its process has stopped.
  if (node === undefined || (node.isStopped && world.isOver)) {
    done({ error: ended() })
    return () => {}
  }
  const controller = new AbortController()
  const wait = (): Wait => ({ call: "Sim.promise", on: "its promise", openedAt: siteOf(site) })
  const leave = (): boolean => node.waits.delete(wait) && node.calls-- > 0
  const settle = (result: Settled): void => void (leave() && process.post(() => done(result)))
  node.waits.add(wait)
  node.calls++
  node.post(() =>
    new Promise((resolve) => resolve(evaluate(controller.signal))).then(
      (value) => settle({ value }),
      (error) => settle({ error })
    )
  )
  return () => void (leave() && node.post(() => controller.abort()))
}

/** Runs `main` as the whole program of `process`. Returns the way to stop it, which calls back once it has. */
export const runMain = (
  process: Process,
  main: () => unknown,
  onExit: (code: number) => void
): ((done: () => void) => void) => {
  const node = start(process)
  node.onExit = (code) => process.post(() => onExit(code))
  node.post(() => void Promise.resolve(main()).catch((error) => node.uncaught(error)))
  return (done) => {
    if (node.isStopped) return done()
    node.onStop(() => process.post(done))
    terminate(node)
  }
}

/** Lets Node code in the world of `main` ask something of the simulator. `begin` runs at once. */
export const ask = <A>(main: Process, begin: (settle: (result: Settled) => void) => void): Promise<A> =>
  new Promise((resolve, reject) => {
    const caller = current()
    // What is left of a dead process may do nothing more to the world.
    if (caller?.isStopped) return
    if (main.world.isOver && caller?.world !== main.world) return reject(ended())
    const node = caller?.world === main.world ? caller : start(main)
    outside(() =>
      begin((result) => node.post(() => ("value" in result ? resolve(result.value as A) : reject(result.error))))
    )
  })

/** Runs `work` outside the simulation. A simulated caller's world waits for it. */
export const foreign = <A>(name: string, work: () => PromiseLike<A>): Promise<A> => {
  const node = current()
  const begin = async (): Promise<A> => work()
  if (node === undefined) return begin()
  if (node.isStopped) return new Promise(() => {})
  node.world.trace.note(node.host, "foreign", name)
  return node.holdOn(name, begin)
}
