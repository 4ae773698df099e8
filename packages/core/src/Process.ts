/**
 * Child processes: their streams, their exit, and a channel for messages and sockets.
 *
 * @example
 * const { code, stdout } = yield* Process.run("git", ["rev-parse", "HEAD"])
 *
 * const child = yield* Process.spawn("sort")
 * yield* child.stdin.write("b\na\n")
 * yield* child.stdin.end
 * const first = yield* child.stdout.readLine
 *
 * @module
 */
import * as Context from "#effect/Context"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as Stream from "#effect/Stream"
import type { ByteStream, Data, Options as StreamOptions } from "./ByteStream.ts"
import type { Serialization } from "./driver/process-channel.ts"
import type { ExitStatus, ProcessDriver } from "./driver/process.ts"
import type { Descriptor, Handle } from "./Handle.ts"
import { acquire, acquireOn } from "./internal/acquire.ts"
import * as Args from "./internal/arguments.ts"
import type { ErrorOf } from "./internal/call.ts"
import { loopOf } from "./internal/loop.ts"
import * as calls from "./internal/process/calls.ts"
import type { ChildProcess } from "./internal/process/child.ts"
import { forkSettings, signalOrZero, spawnSettings, type SpawnSettings } from "./internal/process/options.ts"
import { parentOf } from "./internal/process/parent.ts"
import * as pipelines from "./internal/process/pipeline.ts"
import { gather, runSettings } from "./internal/process/run.ts"
import { start } from "./internal/process/spawn.ts"
import type { Base } from "./internal/resolve.ts"
import { captureSite, type Site } from "./internal/site.ts"
import type * as Signal from "./Signal.ts"
import type * as Transfer from "./Transfer.ts"

export type { ExitStatus } from "./driver/process.ts"

/** The state behind the `Process` service. */
export interface Service extends Base {
  readonly driver: ProcessDriver
}

/** Processes on some runtime. */
export class Process extends Context.Service<Process, Service>()("@effect-uv/core/Process") {}

/** The service for a driver. */
export const makeService = (driver: ProcessDriver, base: Base): Service => ({ ...base, driver })

/** What `spawn`, `fork` and `pipeline` can fail with. Its `path` is the program or the `cwd`, whichever is at fault. */
export type SpawnError = ErrorOf<typeof calls.spawn>
/** What `run` can fail with. A child that fails is no error: look at its `code`. */
export type RunError = ErrorOf<typeof calls.run>
/** What `exit` can fail with, if the handle was closed and the child left running. */
export type ExitError = ErrorOf<typeof calls.exit>
/** What `Process.kill` can fail with. */
export type KillError = ErrorOf<typeof calls.kill>
/** What a child's `kill` can fail with. */
export type ChildKillError = ErrorOf<typeof calls.killChild>
/** What `send` can fail with. `EPIPE` means that the channel is disconnected. */
export type SendError = ErrorOf<typeof calls.send>
/** What `receive` can fail with. `EOF` means that the channel is disconnected, and every message was taken. */
export type ReceiveError = ErrorOf<typeof calls.receive>
/** What `parent` can fail with. */
export type ParentError = ErrorOf<typeof calls.parent>

/** A message, and the handle that came with it. */
export interface Received {
  readonly message: unknown
  readonly handle?: Transfer.Handle
}

/** Messages between a parent and its child. The peer may be a plain Node program that uses `process.send`. */
export interface Channel {
  /**
   * Sends a copy of `message`, and waits until the kernel has it, so a peer that does not receive slows the sender.
   * Senders queue in order. An interrupted one sends all or nothing. What cannot be copied, such as a function, is
   * `EINVAL`, and what is longer than `maxMessageBytes` is `EMSGSIZE`.
   *
   * With a `handle`, it waits until the peer has a copy of that too. Ours stays open, and is the caller's to close. A
   * stream is flushed first; one that has a reader or has read ahead is `EBUSY`: see `Transfer.takeUnread`.
   *
   * @example
   * const socket = yield* server.accept
   * yield* worker.ipc.send("connection", socket)
   * yield* socket.close
   */
  send(message: unknown, handle?: Transfer.Handle): Effect.Effect<void, SendError>
  /**
   * The next message. Receivers queue in order, and an interrupted one takes nothing. A handle belongs to the caller's
   * scope, or if there is none, closes with the child.
   */
  readonly receive: Effect.Effect<Received, ReceiveError>
  /** `receive`, until the channel is disconnected. */
  readonly messages: Stream.Stream<Received, Exclude<ReceiveError, { readonly _tag: "EOF" }>>
  /** False once either side has disconnected or died. Messages may still wait to be taken. */
  readonly isConnected: Effect.Effect<boolean>
  /** Waits for earlier senders, then ends both directions. Messages still on their way to us are lost. */
  readonly disconnect: Effect.Effect<void>
}

/** A new pipe, with the directions that the child has. */
export interface PipeSlot {
  readonly readable?: boolean | undefined
  readonly writable?: boolean | undefined
}

/**
 * What the child finds under one descriptor.
 *
 * - `"pipe"`: a new pipe. The child reads 0, writes 1 and 2, and may do both with any other.
 * - `"ignore"`: `/dev/null`, or past 2 nothing. `"inherit"`: this process's own, or past 2 nothing.
 * - `"ipc"`: the channel for messages.
 * - A number or an open handle: a copy of that descriptor. A stream is flushed first.
 * - `undefined`: `"pipe"`, or past 2 `"ignore"`.
 */
export type Slot = "pipe" | "ignore" | "inherit" | "ipc" | PipeSlot | number | Descriptor | undefined

/** One word for descriptors 0 to 2, or a slot for each descriptor in turn. */
export type Stdio = "pipe" | "ignore" | "inherit" | ReadonlyArray<Slot>

/** The streams of a child whose `stdio` is not known to the compiler. */
export type AnyStreams = ReadonlyArray<ByteStream | undefined>

type StreamOf<S, Default> = S extends undefined
  ? Default
  : S extends Descriptor | number | "ignore" | "inherit" | "ipc"
    ? undefined
    : ByteStream

type Standard<S extends ReadonlyArray<Slot>, Fd extends "0" | "1" | "2"> = Fd extends keyof S
  ? StreamOf<S[Fd], ByteStream>
  : ByteStream

type Further<S> = S extends readonly [unknown, unknown, unknown, ...infer Rest]
  ? { [K in keyof Rest]: StreamOf<Rest[K], undefined> }
  : []

/** The streams that a `stdio` option gives: one for each pipe, and `undefined` elsewhere. */
export type Streams<S extends Stdio> =
  S extends ReadonlyArray<Slot>
    ? number extends S["length"]
      ? AnyStreams
      : readonly [Standard<S, "0">, Standard<S, "1">, Standard<S, "2">, ...Further<S>]
    : readonly [StreamOf<S, never>, StreamOf<S, never>, StreamOf<S, never>]

type ThreePipes = readonly [ByteStream, ByteStream, ByteStream, ...AnyStreams]

/**
 * A child process. Closing it, as its scope does, ends its input, sends `killSignal` and after `killAfter` SIGKILL,
 * waits until it is gone, and closes its streams. Only a child that is both `detached` and `unref` is left running.
 */
export interface Child<out S extends AnyStreams = ThreePipes> extends Handle {
  readonly pid: number
  /** Writing to a child that has died or closed its input is `EPIPE`. */
  readonly stdin: S[0]
  /** What the child wrote stays readable after its exit. A child whose output nobody reads stalls once the pipe is full. */
  readonly stdout: S[1]
  readonly stderr: S[2]
  /** Our end of each pipe, by the child's descriptor. */
  readonly stdio: S
  /** The channel of a child that was forked or given `"ipc"`. For any other, `send` and `receive` are `EINVAL`. */
  readonly ipc: Channel
  /** Waits for the child's end, but not for that of its streams. Any number of fibers may ask, also after the close. */
  readonly exit: Effect.Effect<ExitStatus, ExitError>
  /** Sends a signal, by default SIGTERM; with `group`, to the whole group. 0 only asks. After the exit it is `ESRCH`. */
  kill(signal?: Signal.Input): Effect.Effect<void, ChildKillError>
  /** Whether this handle has sent a signal other than 0. The child may have survived it. */
  readonly isKilled: Effect.Effect<boolean>
}

/** Options of every call that starts a child. The stream options apply to each of its pipes. */
export interface CommonOptions extends StreamOptions {
  /** The child's working directory. A relative `file` is found from there. */
  readonly cwd?: string | undefined
  /** The child's variables, in place of ours. Its `PATH` is the one that is searched. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** Add `env` to our own variables, where `undefined` removes one. Default false. */
  readonly extendEnv?: boolean | undefined
  /** The name that the child sees as its own. Default `file`. */
  readonly argv0?: string | undefined
  readonly uid?: number | undefined
  readonly gid?: number | undefined
  /** Start it in a session of its own, without our terminal. With `unref` it then outlives its scope. Default false. */
  readonly detached?: boolean | undefined
  /** Start it in a session of its own, and end its descendants with it, even if it has exited. Default false. */
  readonly group?: boolean | undefined
  /** What asks it to end when it is closed. Default SIGTERM. */
  readonly killSignal?: Signal.Input | undefined
  /** How long it then has until SIGKILL, whatever Clock the program has installed. Default 5 seconds. */
  readonly killAfter?: Duration.Input | undefined
  /** How messages are copied: as by `structuredClone`, or as JSON. The child follows. Default `"advanced"`. */
  readonly serialization?: Serialization | undefined
  /** The channel reads no more while this many messages wait to be taken. Default 256. */
  readonly maxPendingMessages?: number | undefined
  /** Nor does it read while the messages that wait have this many bytes. Default 256 MiB. */
  readonly maxPendingBytes?: number | undefined
  /**
   * The longest message in either direction, as serialized; at least 64. Sending a longer one is `EMSGSIZE`. So is
   * receiving one, which also disconnects. `Process.parent` in the child follows. Default 128 MiB.
   */
  readonly maxMessageBytes?: number | undefined
  /** On Windows, open no console window. Default false. */
  readonly windowsHide?: boolean | undefined
  /** On Windows, do not quote the arguments. Default false. */
  readonly windowsVerbatimArguments?: boolean | undefined
}

/** Options of `spawn` and `pipeline`. */
export interface SpawnOptions<S extends Stdio = Stdio> extends CommonOptions {
  /** Default: three pipes. */
  readonly stdio?: S | undefined
}

/** Options of `fork`. The channel takes the first descriptor after `stdio`, unless that has an `"ipc"`. */
export interface ForkOptions<S extends Stdio = Stdio> extends SpawnOptions<S> {
  /** Which export to run. Default `"default"`. */
  readonly exportName?: string | undefined
  /** Options for Node itself. Default: those of this process, without the debugger's and `--eval`. */
  readonly execArgv?: ReadonlyArray<string> | undefined
}

/** Options of `run`. An output that is no pipe comes back empty. */
export interface RunOptions extends SpawnOptions {
  /** The child's whole input, which it need not read. It is not copied: leave it unchanged until `run` returns. */
  readonly input?: Data | undefined
  /** The most that each output may bring. Past it the child is ended, with `ENOBUFS`. Default 64 MiB. */
  readonly maxBytes?: number | undefined
}

/** How a child ended, and all that it wrote. */
export interface Output extends ExitStatus {
  readonly stdout: Uint8Array
  readonly stderr: Uint8Array
}

/** One stage of a pipeline. Its options win over the pipeline's. */
export type Command = readonly [file: string, args?: ReadonlyArray<string>, options?: CommonOptions]

/** Children whose outputs and inputs are joined. */
export interface Pipeline<out S extends AnyStreams = ThreePipes> {
  /** In order. Each has its own `stderr`. */
  readonly children: ReadonlyArray<
    Child<readonly [ByteStream | undefined, ByteStream | undefined, S[2], ...AnyStreams]>
  >
  /** The first child's. */
  readonly stdin: S[0]
  /** The last child's. */
  readonly stdout: S[1]
  /** Waits for every child. One that wrote to a later one which had gone has the signal SIGPIPE. */
  readonly exit: Effect.Effect<ReadonlyArray<ExitStatus>, ExitError>
}

/** Checks the arguments and starts a child. Call it directly from the public function, as `acquire`. */
const open = <S extends AnyStreams>(
  span: string,
  check: (driver: ProcessDriver) => SpawnSettings
): Effect.Effect<Child<S>, SpawnError, Process | Scope.Scope> =>
  acquire(Process, span, ({ driver }, opening) =>
    Effect.flatMap(
      calls.spawn.check(() => check(driver)),
      (settings) => start(driver, opening, settings)
    )
  ) as Effect.Effect<never, SpawnError, Process | Scope.Scope>

const openChecked = (
  span: string,
  service: Service,
  settings: SpawnSettings,
  site: Site
): Effect.Effect<ChildProcess, SpawnError, Scope.Scope> =>
  acquireOn(
    span,
    (context) => loopOf(context, service),
    (opening) => start(service.driver, opening, settings),
    site
  )

/**
 * Starts a program, which lives until the scope closes at the latest. No shell sees the arguments. A `file` without a
 * slash is looked up in `PATH`. If the program cannot be started, this call fails.
 *
 * @example
 * const server = yield* Process.spawn("redis-server", ["--port", "7000"], { stdio: ["ignore", "pipe", "inherit"] })
 * yield* Stream.runForEach(server.stdout.lines, Effect.log)
 */
export const spawn = <const S extends Stdio = "pipe">(
  file: string,
  args: ReadonlyArray<string> = [],
  options: SpawnOptions<S> = {}
): Effect.Effect<Child<Streams<S>>, SpawnError, Process | Scope.Scope> =>
  open("Process.spawn", (driver) => spawnSettings(driver, file, args, options))

/**
 * Runs a module's export as a child, with every service, a scope, and a channel that it finds as `Process.parent`. The
 * export is an Effect, or a function from `args` to one. The child exits when that ends: with its result if that is an
 * integer from 0 to 255, otherwise with 0, or after a failure, which goes to its stderr, with 1.
 *
 * @example
 * const worker = yield* Process.fork(new URL("./worker.js", import.meta.url), [], { stdio: "inherit" })
 * yield* worker.ipc.send({ job: 1 })
 * const { message } = yield* worker.ipc.receive
 */
export const fork = <const S extends Stdio = "pipe">(
  moduleUrl: URL | string,
  args: ReadonlyArray<string> = [],
  options: ForkOptions<S> = {}
): Effect.Effect<Child<Streams<S>>, SpawnError, Process | Scope.Scope> =>
  open("Process.fork", (driver) => forkSettings(driver, moduleUrl, args, options))

/**
 * The child's end of the channel, the same one each time. It lasts as long as the process, and keeps that alive only
 * while a fiber waits on it. In a process that was given no channel, it is `ENOTCONN`.
 *
 * @example
 * const parent = yield* Process.parent
 * yield* Stream.runForEach(parent.messages, ({ message }) => parent.send({ echo: message }))
 */
export const parent: Effect.Effect<Channel, ParentError, Process> = Effect.flatMap(Process, (service) =>
  Effect.contextWith((context: Context.Context<never>) => parentOf(service.driver, loopOf(context, service)))
)

/**
 * Runs a program to its end, feeding its input and reading both outputs at once, so that it never stalls on a pipe. It
 * returns once the child has exited and both outputs have ended. Interrupting it ends the child, and waits for that.
 *
 * @example
 * const { code, stdout } = yield* Process.run("gzip", ["-9"], { input: report }).pipe(Effect.timeout("10 seconds"))
 */
export const run = (
  file: string,
  args: ReadonlyArray<string> = [],
  options: RunOptions = {}
): Effect.Effect<Output, RunError, Process> => {
  const site = captureSite()
  return Effect.flatMap(Process, (service) =>
    Effect.flatMap(
      calls.run.check(() => runSettings(service.driver, file, args, options)),
      (settings) =>
        Effect.scoped(
          Effect.flatMap(openChecked("Process.run", service, settings, site), (child) => gather(child, settings))
        )
    )
  )
}

/**
 * Starts programs with each one's output as the next one's input. The bytes between them never enter this process.
 * `stdio[0]` is for the first, `stdio[1]` for the last, and the other slots for each. If one cannot be started, those
 * before it are ended.
 *
 * @example
 * const { exit, stdout } = yield* Process.pipeline([["zcat", ["log.gz"]], ["grep", ["ERROR"]], ["wc", ["-l"]]])
 * const count = yield* stdout.readLine
 */
export const pipeline = <const S extends Stdio = "pipe">(
  commands: ReadonlyArray<Command>,
  options: SpawnOptions<S> = {}
): Effect.Effect<Pipeline<Streams<S>>, SpawnError, Process | Scope.Scope> => {
  const site = captureSite()
  return Effect.flatMap(Process, (service) =>
    pipelines.pipeline(service.driver, commands, options, (settings) =>
      openChecked("Process.pipeline", service, settings, site)
    )
  ) as Effect.Effect<never, SpawnError, Process | Scope.Scope>
}

/**
 * Sends a signal, by default SIGTERM, to any process, or with a negative `pid` to a group. Signal 0 only asks whether
 * it exists. The pids 0 and -1, which the system takes for "my group" and "everybody", are `EINVAL`.
 *
 * @example
 * const isRunning = yield* Effect.isSuccess(Process.kill(pid, 0))
 */
export const kill = (pid: number, signal: Signal.Input = "SIGTERM"): Effect.Effect<void, KillError, Process> =>
  Effect.flatMap(Process, ({ driver }) =>
    Effect.flatten(
      calls.kill.check(() => {
        Args.integer("pid", pid, 1 - 2 ** 31)
        if (pid === 0 || pid === -1) throw new Args.BadArgument("pid", "that of one process or one group", pid)
        return calls.kill.from(driver.kill(pid, signalOrZero(signal)))
      })
    )
  )

/** Keeps the descriptors that this process inherited from passing on to children that were not given them. */
export const disableStdioInheritance: Effect.Effect<void, never, Process> = Effect.map(Process, ({ driver }) =>
  driver.disableStdioInheritance()
)
