/** @effect/platform's `CommandExecutor` over `Process`. */
import * as Command from "@effect/platform/Command"
import * as CommandExecutor from "@effect/platform/CommandExecutor"
import { type PlatformError, SystemError } from "@effect/platform/Error"
import * as Effect from "effect/Effect"
import * as Inspectable from "effect/Inspectable"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import type { ByteStream } from "../../ByteStream.ts"
import * as Process from "../../Process.ts"
import type * as Signal from "../../Signal.ts"
import { isUvError, type UvError } from "../../UvError.ts"
import { toPlatformError } from "./error.ts"

type Started = Effect.Effect<CommandExecutor.Process, PlatformError, Process.Process | Scope.Scope>
type Failing = (method: string) => (cause: UvError) => PlatformError

const slotOf = (how: unknown): "pipe" | "inherit" => (how === "inherit" ? "inherit" : "pipe")

const spawn = ({ args, command, shell, ...rest }: Command.StandardCommand) => {
  const options = {
    cwd: Option.getOrUndefined(rest.cwd),
    env: Object.fromEntries(rest.env),
    extendEnv: rest.extendEnv,
    group: true,
    stdio: [rest.stdin, rest.stdout, rest.stderr].map(slotOf)
  }
  return shell
    ? Process.spawn(shell === true ? "/bin/sh" : shell, ["-c", [command, ...args].join(" ")], options)
    : Process.spawn(command, args, options)
}

const outputOf = (
  stream: ByteStream | undefined,
  how: Command.Command.Output,
  toError: ReturnType<Failing>
): Stream.Stream<Uint8Array, PlatformError> => {
  const bytes = stream === undefined ? Stream.empty : Stream.mapError(stream.stream, toError)
  return typeof how === "string" ? bytes : Stream.transduce(bytes, how)
}

const inputOf = (stream: ByteStream | undefined, toError: ReturnType<Failing>): CommandExecutor.Process["stdin"] =>
  stream === undefined
    ? Sink.drain
    : Sink.mapError(
        Sink.mapEffect(stream.sink, () => stream.end),
        toError
      )

/** A child need not read all its input. Any other failure would otherwise pass for the input's end, unnoticed. */
const feed = (
  source: Stream.Stream<Uint8Array, PlatformError>,
  sink: CommandExecutor.Process["stdin"],
  stdin: ByteStream,
  line: string
): Effect.Effect<void> =>
  Stream.run(source, sink).pipe(
    Effect.catchIf(
      ({ cause }) => isUvError(cause) && ["EPIPE", "ECONNRESET", "ECANCELED", "EBADF"].includes(cause.code),
      () => Effect.void
    ),
    Effect.catchAllCause((cause) => Effect.logWarning(`the input of ${line} failed`, cause)),
    Effect.zipRight(stdin.close)
  )

const startOne = (command: Command.StandardCommand): Started =>
  Effect.gen(function* () {
    const line = `${command.command} ${command.args.join(" ")}`
    const failing: Failing = (method) => toPlatformError("Command", method, line)
    const child = yield* Effect.mapError(spawn(command), failing("spawn"))
    const stdin = inputOf(child.stdin, failing("toWritable"))
    if (typeof command.stdin !== "string") {
      yield* Effect.forkScoped(Effect.interruptible(feed(command.stdin, stdin, child.stdin!, line)))
    }
    const signalled = (signal: string | null): PlatformError =>
      new SystemError({
        reason: "Unknown",
        module: "Command",
        method: "exitCode",
        pathOrDescriptor: line,
        description: `Process interrupted due to receipt of signal: ${signal}`
      })
    return {
      ...Inspectable.BaseProto,
      [CommandExecutor.ProcessTypeId]: CommandExecutor.ProcessTypeId,
      toJSON: () => ({ _id: "@effect/platform/CommandExecutor/Process", pid: child.pid }),
      pid: CommandExecutor.ProcessId(child.pid),
      exitCode: Effect.flatMap(Effect.mapError(child.exit, failing("exitCode")), ({ code, signal }) =>
        code === null ? Effect.fail(signalled(signal)) : Effect.succeed(CommandExecutor.ExitCode(code))
      ),
      isRunning: child.isActive,
      kill: (signal = "SIGTERM") =>
        Effect.asVoid(
          Effect.mapError(Effect.zipRight(child.kill(signal as Signal.Input), child.exit), failing("kill"))
        ),
      stdin,
      stdout: outputOf(child.stdout, command.stdout, failing("fromReadable(stdout)")),
      stderr: outputOf(child.stderr, command.stderr, failing("fromReadable(stderr)"))
    }
  })

/** A pipeline stands for its last process. */
const start = (command: Command.Command): Started => {
  const [first, ...rest] = Command.flatten(command)
  return rest.reduce<Started>(
    (earlier, next) => Effect.flatMap(earlier, ({ stdout }) => start(Command.stdin(next, stdout))),
    startOne(first)
  )
}

export const make: Effect.Effect<CommandExecutor.CommandExecutor, never, Process.Process> = Effect.map(
  Process.Process,
  (service) =>
    CommandExecutor.makeExecutor((command) => Effect.provideService(start(command), Process.Process, service))
)
