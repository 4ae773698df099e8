import type { ByteStream, Data } from "@effect-uv/core/ByteStream"
import type { SpawnRequest } from "@effect-uv/core/driver/process"
import * as Signal from "@effect-uv/core/Signal"
import * as Cause from "#effect/Cause"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import * as Causes from "@effect-uv/core/major/causes"
import * as Runtime from "@effect-uv/core/major/runtime"
import * as Args from "../internal/arguments.ts"
import type { Outside } from "../internal/execute.ts"
import { runProgram } from "../internal/program/run.ts"
import type { Stdio } from "../internal/program/stdio.ts"
import { hostNamed, Sim, type SimError, withProcess } from "../internal/service.ts"
import type { Process } from "../world/process.ts"
import { keyOf, programsOf, type Spawned } from "../world/process/programs.ts"

export type { Spawned } from "../world/process/programs.ts"

/** What a fake executable is started with. For messages it has `Process.parent`, and for signals `Signal`. */
export interface Invocation {
  /** The name that it was called by, and then `args`. */
  readonly argv: ReadonlyArray<string>
  readonly args: ReadonlyArray<string>
  readonly env: Readonly<Record<string, string>>
  readonly cwd: string
  readonly pid: number
  readonly stdin: ByteStream
  /** A write whose reader has gone brings SIGPIPE. `Console` and the logger write here and to `stderr` too. */
  readonly stdout: ByteStream
  readonly stderr: ByteStream
  /** The stream under any descriptor. Asking for one that it was not given is a defect. */
  stdio(fd: number): ByteStream
}

/** A program that waits for `delay`, writes its outputs and exits. */
export interface Canned {
  readonly stdout?: Data | undefined
  readonly stderr?: Data | undefined
  /** Default 0. */
  readonly code?: number | undefined
  readonly delay?: Duration.Input | undefined
}

/** The body of a fake executable. */
export type Main<R = never> =
  ((invocation: Invocation) => Effect.Effect<unknown, unknown, R>) | Effect.Effect<unknown, unknown, R> | Canned

type Body = (invocation: Invocation) => Effect.Effect<unknown, unknown, unknown>

const CANNED_KEYS = ["stdout", "stderr", "code", "delay"]

const bodyOf = (main: Main<unknown>): Body => {
  if (Effect.isEffect(main)) return () => main
  if (typeof main === "function") return main
  if (typeof main !== "object" || main === null || Object.keys(main).some((key) => !CANNED_KEYS.includes(key))) {
    throw Args.refusal("main", "an Effect, a function that gives one, or { stdout, stderr, code, delay }", main)
  }
  const { code = 0, stderr = [], stdout = [] } = main as Canned
  if ((code & 0xff) !== code) throw Args.refusal("code", "an integer from 0 to 255", code)
  const delay = Args.millis("delay", (main as Canned).delay ?? 0)
  return (io) =>
    Effect.as(
      Effect.all([Effect.sleep(delay), io.stdout.write(stdout), io.stdout.flush, io.stderr.write(stderr)]),
      code
    )
}

const invocationOf = (process: Process, { args, argv0, file }: SpawnRequest, stdio: Stdio): Invocation => ({
  argv: [argv0 ?? file, ...args],
  args,
  env: Object.fromEntries(process.env),
  cwd: process.cwd,
  pid: process.pid,
  get stdin() {
    return stdio.get(0)
  },
  get stdout() {
    return stdio.get(1)
  },
  get stderr() {
    return stdio.get(2)
  },
  stdio: (fd) => stdio.get(fd)
})

const checkedKey = (file: unknown): string => {
  const text = file instanceof URL ? file.href : file
  if (typeof text === "string" && /^(?:[^/\0]+|(?:file:)?\/[^\0]+)$/.test(text)) return keyOf(text)
  throw Args.refusal("file", "a name, an absolute path or a module's URL", file)
}

/**
 * Installs a fake executable on every host, in place of any earlier one. A name goes into `/usr/bin`, which is in
 * `PATH`. A module's URL stands in for that module in `Process.fork`.
 *
 * Each start runs `main` in a process of its own, with a scope. A result from 0 to 255 is the exit code. A failure is
 * printed to its stderr and gives 1; a defect fails the run. A signal that kills it runs no finalizer.
 *
 * @example
 * yield* Sim.program("git", { stdout: "4f2a9c1\n" })
 * yield* Sim.program("cat", ({ stdin, stdout }) => stdin.pipeTo(stdout))
 */
export const program = <R = never>(
  file: string | URL,
  main: Main<R>
): Effect.Effect<void, SimError, Sim | Outside<R>> =>
  Effect.flatMap(Runtime.capture, (runtime) =>
    withProcess("Sim.program", ({ world }) => {
      const key = checkedKey(file)
      const body = bodyOf(main)
      programsOf(world).installed.set(key, (process, request) => {
        process.signals.ignored = []
        runProgram(process, runtime, (stdio) =>
          Effect.tapCause(Effect.scoped(Effect.suspend(() => body(invocationOf(process, request, stdio)))), (cause) =>
            Effect.sync(() => !process.isDead && Cause.hasDies(cause) && world.fail(Causes.withoutErrors(cause)))
          )
        )
      })
    })
  )

/**
 * Every child that was started so far, on any host, oldest first.
 *
 * @example
 * expect(yield* Sim.spawned).toMatchObject([{ file: "git", args: ["push"], exit: { code: 0 } }])
 */
export const spawned: Effect.Effect<ReadonlyArray<Spawned>, never, Sim> = Effect.map(Sim, ({ process }) =>
  programsOf(process.world).history.map((entry) => ({ ...entry }))
)

/** Which processes `kill` strikes. With neither `pid` nor `program`, it is the host's own program. */
export interface KillTarget {
  /** Default: the caller's. */
  readonly host?: string | { readonly name: string } | undefined
  readonly pid?: number | undefined
  /** Every child that runs this program or module. */
  readonly program?: string | URL | undefined
}

/**
 * Sends a signal from outside, as an operator or the out-of-memory killer would: by default SIGKILL. It gives the
 * number of processes that it reached. A signal that kills the main program fails the run. The real-time signals, 32 to
 * 64, are given by number.
 *
 * @example
 * yield* Sim.kill({ host: "web", program: workerUrl })
 * yield* Sim.kill({ host: "web" }, "SIGTERM")
 */
export const kill = (target: KillTarget, signal: Signal.Input = "SIGKILL"): Effect.Effect<number, SimError, Sim> =>
  withProcess("Sim.kill", (caller) => {
    if (typeof target !== "object" || target === null) throw Args.refusal("target", "{ host, pid, program }", target)
    const name = typeof signal === "string" || typeof signal === "number" ? Signal.nameOf(signal) : undefined
    const isRealTime = typeof signal === "number" && Number.isInteger(signal) && signal >= 32 && signal <= 64
    if (name === undefined && !isRealTime) throw Args.refusal("signal", "the name or the number of a signal", signal)
    const host = target.host === undefined ? caller.host : hostNamed(caller, target.host)
    const pid = target.pid === undefined ? undefined : Args.integer("pid", target.pid, 1)
    const key = target.program === undefined ? undefined : checkedKey(target.program)
    const victims = [...host.processes.values()].filter((process) =>
      pid === undefined && key === undefined
        ? process.parent === undefined
        : process.pid === (pid ?? process.pid) && process.executable === (key ?? process.executable)
    )
    for (const victim of victims) {
      host.world.dice.report("kill", host, `${victim.name} (pid ${victim.pid}) gets ${name ?? `signal ${signal}`}`)
      if (name === undefined) victim.signals.sendRealTime(signal as number)
      else victim.signals.send(name)
    }
    return victims.length
  })

/** From now on, the program or module takes this much longer from its spawn to its first step. 0 ends that. */
export const slowStart = (file: string | URL, delay: Duration.Input): Effect.Effect<void, SimError, Sim> =>
  withProcess("Sim.slowStart", ({ world }) => {
    programsOf(world).delays.set(checkedKey(file), Math.round(Args.millis("delay", delay) * 1000))
  })
