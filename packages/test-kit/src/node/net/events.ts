/** How a handle's events reach the process that owns it. */
import { current, outside } from "../context.ts"
import type { NodeLoop } from "../loop.ts"
import { captureContext, type NodeProcess } from "../process.ts"

const { setImmediate } = globalThis

/** Makes `callback` an event of `node`. It runs with the caller's `AsyncLocalStorage` values, as it would in Node. */
export const asEvent = <Args extends Array<unknown>>(
  node: NodeProcess,
  callback: (...args: Args) => unknown
): ((...args: Args) => void) => {
  const context = current() === node ? captureContext() : undefined
  return (...args) => node.run(() => void callback(...args), context)
}

/** A turn runs what C++ had scheduled, and then the ticks that follow from that, which may schedule more. */
const QUIET_TURNS = 2

const turnsLeft = new WeakMap<NodeLoop, number>()

/**
 * TLS and HTTP/2 put work off to the real loop's next turn from C++, where no hook sees it. This stops the world until
 * that has run. Call it at each sign of life from them.
 */
export const awaitNative = ({ isStopped, loop }: NodeProcess): void => {
  if (isStopped) return
  const isWaiting = turnsLeft.has(loop)
  turnsLeft.set(loop, QUIET_TURNS)
  if (isWaiting) return
  const go = loop.suspend()
  const turn = (): void => {
    const left = turnsLeft.get(loop)! - 1
    turnsLeft.set(loop, left)
    if (left > 0) return void setImmediate(turn)
    turnsLeft.delete(loop)
    go()
  }
  outside(() => setImmediate(turn))
}

/** Runs `task` while `awaitNative` waits, which is when C++ would hear of a write that the kernel took at once. */
export const onNextTurn = (node: NodeProcess, task: () => void): void =>
  void outside(() => setImmediate(() => (node.process.isRunnable ? task() : node.post(task))))
