/** Keeps what a simulated process does not catch from reaching the real process and its test runner. */
import type { AsyncResource } from "node:async_hooks"
import type { NodeProcess } from "./process.ts"
import type { Callable } from "./wrap.ts"

const guarded = (node: NodeProcess, callback: Callable): Callable => {
  // The finalizers of a dead process's fibers run when the run is over, and may wait for a tick.
  const isCleanUp = node.isStopped && node.world.isOver
  return function (...args) {
    try {
      if (isCleanUp || !node.isStopped) callback.apply(this, args)
    } catch (error) {
      node.uncaught(error)
    }
  }
}

/** For the resource of `process.nextTick`. */
export const guardTick = (node: NodeProcess, resource: object): void => {
  const tick = resource as { callback: Callable }
  tick.callback = guarded(node, tick.callback)
}

/** For the resource of `queueMicrotask`, which has left its context by the time that Node hears of an exception. */
export const guardMicrotask = (node: NodeProcess, resource: object): void => {
  const microtask = resource as AsyncResource
  const { runInAsyncScope } = microtask
  microtask.runInAsyncScope = (callback: Callable) => runInAsyncScope.call(microtask, guarded(node, callback)) as never
}
