import { builtin } from "../builtin.ts"
import { type Internal, wrapMethod } from "../net/bindings.ts"

const watchers: Array<(emitter: Internal) => void> = []

/**
 * Calls `watcher` with each `EventEmitter` as its construction begins. That is the only way to classes that nothing
 * exports, such as HTTP/2's streams, or the dispatchers of an undici inside a bundle.
 */
export const watchEmitters = (watcher: (emitter: Internal) => void): void => {
  if (watchers.push(watcher) > 1) return
  wrapMethod(builtin<Internal>("events"), "init", (self, args, init) => {
    for (const watch of watchers) watch(self)
    return init.apply(self, args)
  })
}
