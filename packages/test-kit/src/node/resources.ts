/** Sees each async resource that a simulated process makes, and decides what becomes of it. */
import { builtin } from "./builtin.ts"
import { current, outside, whileActive } from "./context.ts"
import { adoptFileRequest, adoptPort } from "./modules.ts"
import type { NodeProcess } from "./process.ts"
import { adoptJob, adoptZlib } from "./real-work.ts"
import { adoptImmediate, adoptTimeout } from "./timers.ts"
import { guardMicrotask, guardTick } from "./uncaught.ts"
import { failOnNetwork, refuseWorker } from "./unsimulated.ts"

type Adopt = (node: NodeProcess, resource: object, type: string, id: number) => void

/** The first entry that matches a type has it. Node's other types hold nothing real, or are guarded where they are used. */
const adopters: ReadonlyArray<readonly [RegExp, Adopt]> = [
  [/^Timeout$/, adoptTimeout],
  [/^Immediate$/, adoptImmediate],
  [/^TickObject$/, guardTick],
  [/^Microtask$/, guardMicrotask],
  [/^ZLIB$/, adoptZlib],
  [/^(?!HTTP)[A-Z\d]+REQUEST$/, adoptJob],
  [/^(FSREQPROMISE|FILEHANDLECLOSEREQ)$/, adoptFileRequest],
  [/^MESSAGEPORT$/, adoptPort],
  [/^WORKER$/, refuseWorker],
  [/^((TCP|PIPE)CONNECT|GET(ADDR|NAME)INFOREQ|QUERY|UDPSEND)WRAP$|^(QUIC|DTLS)_ENDPOINT$/, failOnNetwork]
]

export const installResources = (): void => {
  const hooks = builtin<typeof import("node:async_hooks") & { asyncWrapProviders?: object }>("async_hooks")
  const types = [...Object.keys(hooks.asyncWrapProviders ?? {}), "Timeout", "Immediate", "TickObject", "Microtask"]
  const byType = new Map(types.map((type) => [type, adopters.find(([pattern]) => pattern.test(type))?.[1]]))

  const init = (id: number, type: string, _trigger: number, resource: object): void => {
    if (type === "PROMISE") return
    const node = current()
    if (node === undefined) return
    try {
      if (byType.has(type)) byType.get(type)?.(node, resource, type, id)
      else if (!(resource instanceof hooks.AsyncResource)) node.report(`A native addon's work (${type})`)
    } catch (cause) {
      // Node would end the real process.
      const error = new Error(
        `The simulator could not take over a ${type} of Node ${process.version}: ${String(cause)}`,
        { cause }
      )
      outside(() => queueMicrotask(() => node.world.die(error)))
    }
  }
  // Only newer versions of Node know `trackPromises`.
  const options = { init, trackPromises: false }
  const hook = hooks.createHook(options)
  whileActive(() => {
    hook.enable()
    return () => hook.disable()
  })
}
