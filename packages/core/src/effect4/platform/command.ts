/** Effect's `ChildProcessSpawner` over `Process`. A single command is a pipeline of one stage. */
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { type PlatformError, systemError } from "effect/PlatformError"
import type * as ChildProcess from "effect/process/ChildProcess"
import * as Spawner from "effect/process/ChildProcessSpawner"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import { firstOf } from "../../driver/race.ts"
import * as Process from "../../Process.ts"
import type * as Signal from "../../Signal.ts"
import { kill } from "./command/kill.ts"
import { type Bytes, descriptorsOf, isUnread, lineOf, spawn, type Stage, stagesOf } from "./command/plan.ts"
import { toPlatformError } from "./error.ts"

/** What the stages share. */
interface Pipeline {
  /** The first failure of a stream that feeds a stage, or of a sink in `sinks`. */
  readonly failure: Deferred.Deferred<never, PlatformError>
  /** The fibers that run sinks on outputs which nobody can ask for. */
  readonly sinks: Array<Fiber.Fiber<unknown>>
}

const nameOf = (fd: number): string => ["stdin", "stdout", "stderr"][fd] ?? `fd${fd}`

const startStage = Effect.fnUntraced(function* (stage: Stage, piped: Bytes | undefined, { failure, sinks }: Pipeline) {
  const descriptors = descriptorsOf(stage, piped)
  const child = yield* spawn(stage.command, descriptors)
  const failing = (method: string) => toPlatformError("ChildProcess", method, lineOf(stage.command))
  const inputs = new Map<number, Spawner.ChildProcessHandle["stdin"]>()
  const outputs = new Map<number, Bytes>()

  for (const [fd, { input, output }] of descriptors) {
    const pipe = child.stdio[fd]
    if (pipe === undefined) continue
    if (input !== undefined) {
      const written = Sink.mapEffect(pipe.sink, () => (input.endOnDone ? pipe.end : Effect.void))
      const sink = Sink.mapError(written, failing(`fromWritable(${nameOf(fd)})`))
      inputs.set(fd, sink)
      // A child need not read all its input. If the source fails the pipe stays open, so a part is not taken for the whole.
      const source = input.source && Stream.tapCause(input.source, (cause) => Deferred.failCause(failure, cause))
      if (source !== undefined) yield* Effect.forkScoped(Effect.ignoreCause(Stream.run(source, sink)))
    }
    if (output === undefined) continue
    const bytes = Stream.mapError(pipe.stream, failing(`fromReadable(${nameOf(fd)})`))
    if (isUnread(stage, fd)) {
      const run = output.sink === undefined ? Effect.void : Stream.run(bytes, output.sink)
      const fiber = yield* Effect.forkScoped(Effect.catchCause(run, (cause) => Deferred.failCause(failure, cause)))
      sinks.push(fiber)
      // The rest is dropped, so that a full pipe does not stall the stage.
      yield* Effect.forkScoped(Effect.ignore(Effect.andThen(Fiber.await(fiber), Stream.runDrain(bytes))))
    } else {
      outputs.set(fd, output.sink === undefined ? bytes : Stream.transduce(bytes, output.sink))
    }
  }

  // As with platform-node, a child that fails takes its group with it at once.
  const endGroup = Effect.gen(function* () {
    const { code } = yield* child.exit
    if (code && (yield* child.hasRef)) yield* child.kill(stage.command.options.killSignal as Signal.Input | undefined)
  })
  if (stage.command.options.detached !== false) yield* Effect.forkScoped(Effect.ignore(endGroup))

  const output = (fd: number | "all"): Bytes =>
    fd === "all" ? Stream.merge(output(1), output(2)) : (outputs.get(fd) ?? Stream.empty)
  return { child, failing, input: (fd: number) => inputs.get(fd) ?? Sink.drain, output }
})

const statusOf = ({ code, signal }: Process.ExitStatus): Spawner.ExitStatus =>
  code === null
    ? { _tag: "Signaled", signal: signal as ChildProcess.Signal }
    : { _tag: "Exited", code: Spawner.ExitCode(code) }

const start = Effect.fnUntraced(function* (command: ChildProcess.Command) {
  const { timers } = (yield* Process.Process).loop.driver
  const pipeline: Pipeline = { failure: Deferred.makeUnsafe(), sinks: [] }
  const stages = stagesOf(command)
  const started: Array<Effect.Success<ReturnType<typeof startStage>>> = []
  for (const [index, stage] of stages.entries()) {
    started.push(yield* startStage(stage, started.at(-1)?.output(stages[index - 1]!.from!), pipeline))
  }
  const last = started.at(-1)!

  const failed = Deferred.await(pipeline.failure)
  const exited = Effect.tap(Effect.mapError(last.child.exit, last.failing("exitCode")), Fiber.awaitAll(pipeline.sinks))
  // Once it has been given, the status stands.
  let status: Spawner.ExitStatus | undefined
  const exitStatus = Effect.flatMap(
    Effect.suspend(() => (status ? exited : firstOf([failed, exited]))),
    (exit) =>
      status === undefined && Deferred.isDoneUnsafe(pipeline.failure)
        ? failed
        : Effect.succeed((status ??= statusOf(exit)))
  )
  const signalled = (signal: string): PlatformError =>
    systemError({
      _tag: "Unknown",
      module: "ChildProcess",
      method: "exitCode",
      pathOrDescriptor: lineOf(stages.at(-1)!.command),
      description: `the process was ended by ${signal}`,
      cause: new Error(`Process interrupted due to receipt of signal: '${signal}'`)
    })
  const onEach = (step: (child: typeof last.child) => Effect.Effect<void>): Effect.Effect<void> =>
    Effect.forEach([...started].reverse(), ({ child }) => step(child), { discard: true })

  return Spawner.makeHandle({
    pid: Spawner.ProcessId(last.child.pid),
    exitStatus,
    exitCode: Effect.flatMap(exitStatus, (exit) =>
      exit._tag === "Exited" ? Effect.succeed(exit.code) : Effect.fail(signalled(exit.signal))
    ),
    isRunning: last.child.isActive,
    kill: (options) =>
      started.length === 1
        ? Effect.mapError(kill(last.child, timers, options), last.failing("kill"))
        : onEach((child) => Effect.ignore(kill(child, timers, options))),
    stdin: started[0]!.input(0),
    stdout: last.output(1),
    stderr: last.output(2),
    all: last.output("all"),
    getInputFd: (fd) => (fd > 2 ? last.input(fd) : Sink.drain),
    getOutputFd: (fd) => (fd > 2 ? last.output(fd) : Stream.empty),
    unref: Effect.as(
      onEach((child) => child.unref),
      onEach((child) => child.ref)
    )
  })
})

export const make: Effect.Effect<Spawner.ChildProcessSpawner["Service"], never, Process.Process> = Effect.map(
  Process.Process,
  (service) => Spawner.make((command) => Effect.provideService(start(command), Process.Process, service))
)
