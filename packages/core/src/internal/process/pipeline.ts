/** `Process.pipeline`. Each child's output is the next one's input in the kernel, and we keep no copy of either end. */
import * as Effect from "#effect/Effect"
import * as Scope from "#effect/Scope"
import { isFailure } from "../../driver/failure.ts"
import type { Link, ProcessDriver } from "../../driver/process.ts"
import type * as Process from "../../Process.ts"
import * as Args from "../arguments.ts"
import * as calls from "./calls.ts"
import type { ChildProcess } from "./child.ts"
import { spawnSettings, type SpawnSettings } from "./options.ts"
import type { Plan } from "./stdio.ts"

/** Checks every command before any is started. Throws a `BadArgument`. */
const stages = (
  driver: ProcessDriver,
  commands: ReadonlyArray<Process.Command>,
  options: Process.SpawnOptions
): ReadonlyArray<SpawnSettings> => {
  if (!Array.isArray(commands) || commands.length === 0) {
    throw new Args.BadArgument("commands", "an array of one command or more", commands)
  }
  Args.record("options", options)
  return Array.from(commands, (command: Process.Command, index) => {
    if (!Array.isArray(command)) throw new Args.BadArgument(`commands[${index}]`, "[file, args?, options?]", command)
    const [file, args = [], own = {}] = command
    return spawnSettings(driver, file, args, { ...options, ...Args.record("options", own), stdio: options.stdio })
  })
}

interface Joined extends Omit<Process.Pipeline<Process.AnyStreams>, "children"> {
  readonly children: ReadonlyArray<ChildProcess>
}

const OUTPUT: Plan = { type: "pipe", readable: false, writable: true }

export const pipeline = <R>(
  driver: ProcessDriver,
  commands: ReadonlyArray<Process.Command>,
  options: Process.SpawnOptions,
  spawn: (settings: SpawnSettings) => Effect.Effect<ChildProcess, Process.SpawnError, R>
): Effect.Effect<Joined, Process.SpawnError, Exclude<R, Scope.Scope> | Scope.Scope> => {
  const join = (all: ReadonlyArray<SpawnSettings>, links: Array<Link>) =>
    Effect.gen(function* () {
      const children: Array<ChildProcess> = []
      let input = all[0]!.stdio[0]!
      for (const settings of all) {
        const isLast = children.length === all.length - 1
        let link: Link | undefined
        if (!isLast) {
          const made = driver.link()
          if (!isFailure(made)) links.push((link = made))
          else if (made.code !== "ENOTSUP") return yield* calls.spawn.fail(made, { path: settings.request.file })
        }
        const output: Plan = isLast ? settings.stdio[1]! : link ? { type: "fd", fd: link.write } : OUTPUT
        const child = yield* spawn({ ...settings, stdio: [input, output, ...settings.stdio.slice(2)] })
        yield* children.at(-1)?.stdout?.close ?? Effect.void
        children.push(child)
        if (!isLast) input = link ? { type: "fd", fd: link.read } : { type: "handle", handle: child.stdout! }
      }
      return {
        children,
        stdin: children[0]!.stdin,
        stdout: children.at(-1)!.stdout,
        exit: Effect.forEach(children, (child) => child.exit)
      }
    })

  return Effect.flatMap(
    calls.spawn.check(() => stages(driver, commands, options)),
    (all) =>
      Effect.acquireUseRelease(
        Effect.flatMap(Effect.scope, (parent) =>
          Effect.map(Scope.fork(parent, "parallel"), (scope) => ({ scope, links: [] as Array<Link> }))
        ),
        ({ links, scope }) => Scope.provide(join(all, links), scope),
        ({ links, scope }, exit) => {
          for (const link of links) link.close()
          // A stage that does not start takes the earlier ones with it.
          return exit._tag === "Failure" ? Scope.close(scope, exit) : Effect.void
        }
      )
  )
}
