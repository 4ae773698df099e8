/** From Effect's `Command` to the arguments of `Process.spawn`. */
import * as Effect from "effect/Effect"
import { badArgument, type PlatformError } from "effect/PlatformError"
import * as ChildProcess from "effect/process/ChildProcess"
import * as CommandLine from "effect/process/CommandLine"
import * as Redacted from "effect/Redacted"
import type * as Scope from "effect/Scope"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import { MAX_SLOTS } from "../../../internal/process/stdio.ts"
import * as Process from "../../../Process.ts"
import type * as Signal from "../../../Signal.ts"
import type { UvError } from "../../../UvError.ts"
import { toPlatformError } from "../error.ts"

export type Bytes = Stream.Stream<Uint8Array, PlatformError>

/** What one of the child's descriptors is. */
export interface Descriptor {
  readonly slot: "pipe" | "ignore" | "inherit" | number
  /** Present if we write to it. */
  readonly input?: { readonly source?: Bytes | undefined; readonly endOnDone: boolean } | undefined
  /** Present if we read from it. */
  readonly output?: { readonly sink?: Sink.Sink<Uint8Array, Uint8Array, never, PlatformError> | undefined } | undefined
}

/** One process of a pipeline. */
export interface Stage {
  readonly command: ChildProcess.StandardCommand
  /** The descriptor that takes the output of the stage before. */
  readonly to?: number | undefined
  /** The output that goes to the stage after. */
  readonly from?: number | "all" | undefined
}

const sourceOf = (from = "stdout"): number | "all" =>
  from === "all" ? from : from === "stderr" ? 2 : (ChildProcess.parseFdName(from) ?? 1)

export const stagesOf = (command: ChildProcess.Command): ReadonlyArray<Stage> => {
  if (command._tag === "StandardCommand") return [{ command }]
  const [left, right] = [stagesOf(command.left), stagesOf(command.right)]
  return [
    ...left.slice(0, -1),
    { ...left.at(-1)!, from: sourceOf(command.options.from) },
    { ...right[0]!, to: ChildProcess.parseFdName(command.options.to ?? "stdin") ?? 0 },
    ...right.slice(1)
  ]
}

/** Whether nobody can ask for this output. */
export const isUnread = ({ from }: Stage, fd: number): boolean =>
  from !== undefined && (from === "all" ? fd > 2 : fd !== from)

const slotOf = (how: ChildProcess.CommandInput | ChildProcess.CommandOutput): Descriptor["slot"] =>
  Stream.isStream(how) || Sink.isSink(how) || how === "overlapped" ? "pipe" : (how as Descriptor["slot"])

const standardInput = (option: ChildProcess.CommandOptions["stdin"] = "pipe"): Descriptor => {
  const { endOnDone = true, stream } =
    typeof option === "object" && !Stream.isStream(option) ? option : { stream: option }
  return { slot: slotOf(stream), input: { source: typeof stream === "object" ? stream : undefined, endOnDone } }
}

const standardOutput = (option: ChildProcess.CommandOptions["stdout"] = "pipe", isDiscarded: boolean): Descriptor => {
  const how = typeof option === "object" && !Sink.isSink(option) ? (option.stream ?? "pipe") : option
  if (typeof how === "object") return { slot: "pipe", output: { sink: how } }
  return { slot: isDiscarded && slotOf(how) === "pipe" ? "ignore" : slotOf(how), output: {} }
}

const additional = (config: ChildProcess.AdditionalFdConfig): Descriptor =>
  typeof config === "number"
    ? { slot: config }
    : {
        slot: "pipe",
        input: config.type === "output" ? undefined : { source: config.stream, endOnDone: true },
        output: config.type === "input" ? undefined : { sink: config.sink }
      }

/** `piped` is the output of the stage before. */
export const descriptorsOf = (stage: Stage, piped: Bytes | undefined): ReadonlyMap<number, Descriptor> => {
  const { additionalFds = {}, stderr, stdin, stdout } = stage.command.options
  const descriptors = new Map([
    [0, standardInput(stdin)],
    [1, standardOutput(stdout, isUnread(stage, 1))],
    [2, standardOutput(stderr, isUnread(stage, 2))]
  ])
  for (const [name, config] of Object.entries(additionalFds)) {
    const fd = ChildProcess.parseFdName(name)
    if (fd !== undefined) descriptors.set(fd, additional(config))
  }
  if (stage.to !== undefined) {
    const { input, output } = descriptors.get(stage.to) ?? {}
    descriptors.set(stage.to, {
      slot: "pipe",
      input: { source: piped, endOnDone: input?.endOnDone ?? true },
      output: input && output
    })
  }
  return descriptors
}

/** The command as an error shows it, without what is `Redacted`. */
export const lineOf = ({ args, command }: ChildProcess.StandardCommand): string =>
  CommandLine.display([command, ...args])

const reveal = (word: string | Redacted.Redacted<string>): string =>
  Redacted.isRedacted(word) ? Redacted.value(word) : word

const refusalOf = ({ args, options }: ChildProcess.StandardCommand, highestFd: number): string | undefined => {
  if (options.shell && args.length > 0) return "with shell, the command is the whole script and takes no arguments"
  if (highestFd >= MAX_SLOTS) return `a descriptor must be below ${MAX_SLOTS}, got ${highestFd}`
  // `Process.spawn` refuses these too, but shows the value, which may be a secret.
  const index = args.findIndex((word) => /[\0\udc80-\udcff]/u.test(reveal(word)))
  return index < 0 ? undefined : `args[${index}] must be UTF-8 without NUL`
}

export const spawn = (
  standard: ChildProcess.StandardCommand,
  descriptors: ReadonlyMap<number, Descriptor>
): Effect.Effect<Process.Child<Process.AnyStreams>, PlatformError, Process.Process | Scope.Scope> => {
  const { args, command, options } = standard
  const { cwd, detached = true, env, shell } = options
  const highestFd = Math.max(...descriptors.keys())
  const description = refusalOf(standard, highestFd)
  if (description !== undefined)
    return Effect.fail(badArgument({ module: "ChildProcess", method: "spawn", description }))

  const [file, words] = shell ? [shell === true ? "/bin/sh" : shell, ["-c", command]] : [command, args.map(reveal)]
  // platform-node checks the directory first, with `FileSystem.access`.
  const toError = (cause: UvError): PlatformError =>
    cause.code === "ENOENT" && cause.path === cwd && cwd !== file
      ? toPlatformError("FileSystem", "access", cwd)(cause)
      : toPlatformError("ChildProcess", "spawn", lineOf(standard))(cause)
  const started = Process.spawn(file, words, {
    cwd,
    env: env && Object.fromEntries(Object.entries(env).map(([name, value]) => [name, value && reveal(value)])),
    extendEnv: options.extendEnv,
    detached,
    group: detached,
    killSignal: options.killSignal as Signal.Input | undefined,
    killAfter: options.forceKillAfter,
    windowsHide: options.windowsHide ?? !detached,
    // A sink flushes before it succeeds, so what is still queued at the end belongs to one that was interrupted.
    flushTimeout: 0,
    stdio: Array.from({ length: highestFd + 1 }, (_, fd) => descriptors.get(fd)?.slot ?? "ignore")
  })
  return Effect.mapError(started, toError)
}
