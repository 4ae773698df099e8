/** Puts `node:fs` on the simulated disk. */
import { builtin } from "../builtin.ts"
import { wrap } from "../wrap.ts"
import { wrapBinding, wrapCopyJob } from "./binding.ts"
import { callerOf } from "./caller.ts"
import { directoryCalls, fsCalls } from "./calls.ts"
import { type Binding, bindingOf, closureOf } from "./internals.ts"
import { wrapProcessState } from "./process-state.ts"
import { wrapWatchers } from "./watch.ts"
import { wrapJobs, wrapOpenAsBlob } from "./whole-file.ts"

/** Refuses the public functions whose names match, where what lies under them is out of reach. */
const refuseAll = (names: RegExp, lacking: string): void => {
  const fs = builtin<typeof import("node:fs")>("fs")
  for (const target of [fs, fs.promises]) {
    for (const name of Object.keys(target).filter((name) => names.test(name))) {
      wrap(target, name, (node, args, real, self) => {
        if (callerOf() === "loader") return real.apply(self, args)
        throw node.refuse(`fs.${name} without ${lacking}`)
      })
    }
  }
}

export const installFs = (): void => {
  const fs = builtin<typeof import("node:fs")>("fs")
  wrapProcessState()
  const [binding, events] = [bindingOf("fs"), bindingOf("fs_event_wrap")]
  if (binding === undefined || events === undefined) return refuseAll(/^[a-z]/, "process.binding")
  wrapBinding(binding, fsCalls(binding))
  wrapCopyJob(binding)
  wrapOpenAsBlob()

  const { statWatchers, vfsState } = closureOf(fs.unwatchFile, ["statWatchers", "vfsState"])
  wrapJobs(binding, vfsState)
  wrapWatchers(binding, events, statWatchers)

  const { dirBinding } = closureOf(fs.Dir, ["dirBinding"])
  if (dirBinding === undefined) refuseAll(/^opendir/, "node:inspector")
  else wrapBinding(dirBinding as Binding, directoryCalls())
}
