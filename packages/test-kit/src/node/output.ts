/** A simulated process's console and standard streams. The outputs are the real process's, so they are written from outside. */
import { builtin } from "./builtin.ts"
import { outside, whileActive } from "./context.ts"
import { type NodeProcess, perProcess } from "./process.ts"
import { wrap, wrapGetter } from "./wrap.ts"

const isHeard = (node: NodeProcess): boolean => !node.world.options.quiet && !node.isStopped

const wrapOutput = (): void => {
  for (const name of Object.keys(console).filter(
    (name) => /^[a-z]/.test(name) && !/^(context|createTask)$/.test(name)
  )) {
    wrap(console, name, (node, args, real, self) => (isHeard(node) ? outside(() => real.apply(self, args)) : undefined))
  }
  for (const stream of [process.stdout, process.stderr]) {
    wrap(stream, "write", (node, args, real, self) => {
      if (typeof args.at(-1) === "function") process.nextTick(args.pop(), null)
      if (isHeard(node)) outside(() => real.apply(self, args))
      // How fast the terminal is must not steer the run.
      return true
    })
  }
}

/** Empty, as a service's is. */
const stdinOf = perProcess(() => {
  const { Readable } = builtin<typeof import("node:stream")>("stream")
  const stdin = new Readable({ read: () => void stdin.push(null) })
  return Object.assign(stdin, { fd: 0 })
})

export const installOutput = (): void => {
  wrapGetter(process, "stdin", stdinOf)
  // A test runner may put a new console in place for each file.
  whileActive(wrapOutput)
}
