/** Keeps garbage collection from showing in a run: what a simulated process holds weakly lives as long as it does. */
import { builtin } from "./builtin.ts"
import { current } from "./context.ts"
import { perProcess } from "./process.ts"
import { replace, wrap } from "./wrap.ts"

const keptOf = perProcess((node) => {
  const kept = new Set<unknown>()
  node.onStop(() => kept.clear())
  return kept
})

/** Node keeps such a signal for as long as it has listeners and has not aborted, which a dead process's never will. */
const signalsOf = perProcess((node) => {
  const signals: Array<AbortSignal> = []
  node.onStop(() => {
    const { getEventListeners } = builtin<typeof import("node:events")>("events")
    for (const signal of signals.splice(0)) {
      // It lets go when the last one is removed, also of a signal that only `AbortSignal.any` has followed.
      signal.addEventListener("abort", () => {})
      for (const listener of getEventListeners(signal, "abort"))
        signal.removeEventListener("abort", listener as () => void)
    }
  })
  return signals
})

export const installCollection = (): void => {
  wrap(FinalizationRegistry.prototype, "register", () => undefined)
  replace(globalThis, "WeakRef", (real) => {
    function Wrapper(target: unknown): unknown {
      if (new.target === undefined) return real(target)
      const node = current()
      if (node !== undefined) keptOf(node).add(target)
      return Reflect.construct(real, [target], new.target === Wrapper ? real : new.target)
    }
    real.prototype.constructor = Wrapper
    return Wrapper
  })
  // Node holds these weakly with its own copy of `WeakRef`, and cancels the timer of one that is collected.
  for (const name of ["timeout", "any"]) {
    wrap(AbortSignal, name, (node, args, real, self) => {
      const signal = real.apply(self, args) as AbortSignal
      signalsOf(node).push(signal)
      return signal
    })
  }
}
