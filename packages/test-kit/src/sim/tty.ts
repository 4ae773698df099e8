import { isFailure } from "@effect-uv/core/driver/failure"
import type { Mode, WindowSize } from "@effect-uv/core/Tty"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Args from "../internal/arguments.ts"
import { Refusal, refusing, type Sim, type SimError, withProcess } from "../internal/service.ts"
import type { Process } from "../world/process.ts"
import { Terminal as Device } from "../world/tty/terminal.ts"

/** Options of `terminal`. */
export interface TerminalOptions {
  /** Default 80. */
  readonly columns?: number | undefined
  /** Default 24. */
  readonly rows?: number | undefined
  /** Whether it becomes the caller's stdin, stdout and stderr. Default true. */
  readonly stdio?: boolean | undefined
}

/** The user's side of a terminal. Its signals go to every process that has it as a standard stream. */
export interface Terminal {
  /** A descriptor for it in the calling process, for `Tty.open` or a child's `stdio`. */
  readonly fd: number
  /** Presses keys. In the mode `normal` they are echoed and edited: `"\r"` is Enter, `"\x03"` Ctrl-C, `"\x04"` Ctrl-D. */
  type(keys: string | Uint8Array): Effect.Effect<void, SimError>
  /** What the screen has been sent, echoes and escape sequences included: the last 4 Mi characters at least. */
  readonly output: Effect.Effect<string>
  /** Waits until the output after the previous match has `pattern`, and gives that output up to the end of the match. */
  waitFor(pattern: string | RegExp): Effect.Effect<string, SimError>
  /** The mode that it is in. One that a dead process left stays. */
  readonly mode: Effect.Effect<Mode>
  /** Changes its size, and sends SIGWINCH. */
  resize(size: WindowSize): Effect.Effect<void, SimError>
  /** Closes the window: SIGHUP, then the end of input, and `EIO` for all else. */
  readonly hangUp: Effect.Effect<void>
}

const checkedSize = (size: Partial<Record<keyof WindowSize, unknown>> | undefined): WindowSize => {
  const side = (name: keyof WindowSize): number => {
    if (Args.integer(name, size?.[name], 0) <= 0xffff) return size![name] as number
    throw Args.refusal(name, "at most 65535", size![name])
  }
  return { columns: side("columns"), rows: side("rows") }
}

/** Where the first match ends, or -1. */
const endOfMatch = (text: string, pattern: string | RegExp): number => {
  if (typeof pattern === "string") return text.includes(pattern) ? text.indexOf(pattern) + pattern.length : -1
  const match = new RegExp(pattern).exec(text)
  return match === null ? -1 : match.index + match[0].length
}

const userOf = (process: Process, device: Device, fd: number): Terminal => {
  let matched = 0
  const unmatched = (): string => device.output.slice(Math.max(0, matched - device.forgotten))
  const waitFor = (pattern: string | RegExp): Effect.Effect<string> =>
    Effect.withFiber((fiber) => {
      const text = unmatched()
      const end = endOfMatch(text, pattern)
      if (end >= 0) {
        matched = Math.max(matched, device.forgotten) + end
        return Effect.succeed(text.slice(0, end))
      }
      const changed = Fibers.wait<void>((resume) => {
        if (unmatched() !== text) return resume(Effect.void)
        const call = `terminal.waitFor(${typeof pattern === "string" ? JSON.stringify(pattern) : pattern})`
        const wait = { call, fiber, die: (defect: unknown) => (stop(), resume(Effect.die(defect))) }
        const unwatch = device.watch(() => (stop(), resume(Effect.void)))
        const stop = (): void => (unwatch(), void process.waits.delete(wait))
        process.waits.add(wait)
        return Effect.sync(stop)
      })
      return Effect.andThen(changed, waitFor(pattern))
    })

  return {
    fd,
    type: (keys) =>
      refusing("terminal.type", () => {
        if (typeof keys === "string") return device.type(new TextEncoder().encode(keys))
        if (keys instanceof Uint8Array) return device.type(keys)
        throw Args.refusal("keys", "a string or a Uint8Array", keys)
      }),
    output: Effect.sync(() => device.output),
    waitFor: (pattern) =>
      Effect.flatten(
        refusing("terminal.waitFor", () => {
          if (typeof pattern === "string" || pattern instanceof RegExp) return waitFor(pattern)
          throw Args.refusal("pattern", "a string or a RegExp", pattern)
        })
      ),
    mode: Effect.sync(() => device.mode),
    resize: (size) => refusing("terminal.resize", () => device.resize(checkedSize(size))),
    hangUp: Effect.sync(() => device.hangUp())
  }
}

/**
 * Gives the calling process a terminal until the scope closes, and the test the keyboard and the screen of it. Streams
 * that are opened from then on are on it, and so are children that inherit them.
 *
 * @example
 * const terminal = yield* Sim.terminal({ columns: 120, rows: 40 })
 * yield* Effect.forkChild(Effect.scoped(askForName))
 * yield* terminal.waitFor("Name? ")
 * yield* terminal.type("Ada\r")
 * yield* terminal.waitFor("Hello, Ada.")
 */
export const terminal = (options: TerminalOptions = {}): Effect.Effect<Terminal, SimError, Sim | Scope.Scope> => {
  const attach = withProcess("Sim.terminal", (process) => {
    const { fds } = process
    const { columns = 80, rows = 24, stdio = true } = options ?? {}
    if (typeof stdio !== "boolean") throw Args.refusal("stdio", "true or false", stdio)
    const device = new Device(process.host, checkedSize({ columns, rows }))
    const fd = fds.add(device)
    if (isFailure(fd)) throw new Refusal("the process has no descriptor free")
    const earlier = (stdio ? [0, 1, 2] : []).map((standard) => fds.get(standard)?.retain())
    for (const standard of earlier.keys()) fds.set(standard, device)
    const detach = (): void => {
      fds.close(fd)
      earlier.forEach((description, standard) => {
        if (description === undefined || process.isDead) fds.close(standard)
        else fds.set(standard, description)
        description?.release()
      })
    }
    return { user: userOf(process, device, fd), detach }
  })
  return Effect.map(
    Effect.acquireRelease(attach, ({ detach }) => Effect.sync(detach)),
    ({ user }) => user
  )
}
