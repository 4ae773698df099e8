/**
 * Work for a processor, on other threads: in a pool, or on a thread of its own.
 *
 * A thread shares no variables with its caller. Its code is a function that stands alone, or a module's export, and its
 * input and result are structured clones. The simulator runs the same code in its own process, at a virtual cost.
 *
 * @example
 * const sum = yield* Work.run((numbers: Float64Array) => numbers.reduce((a, b) => a + b, 0), samples)
 *
 * @module
 */
import * as Context from "#effect/Context"
import type * as Duration from "#effect/Duration"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { isFailure } from "./driver/failure.ts"
import type { Outcome, TaskContext, WorkDriver } from "./driver/work.ts"
import type { Handle } from "./Handle.ts"
import { acquire } from "./internal/acquire.ts"
import * as Args from "./internal/arguments.ts"
import { Call, type ErrorOf } from "./internal/call.ts"
import { loopOf, type LoopService, type Service as DriverService } from "./internal/loop.ts"
import { Pool } from "./internal/requests.ts"
import type { Base } from "./internal/resolve.ts"
import { settle, type TaskError, toJob, toTask } from "./internal/work/task.ts"
import { type detachCall, type joinCall, runCall, spawnCall, ThreadHandle } from "./internal/work/thread.ts"

export type { TaskContext } from "./driver/work.ts"
export { TaskError } from "./internal/work/task.ts"

/** The state behind the `Work` service. */
export interface Service extends DriverService<WorkDriver> {
  /** The queue in front of the pool, for each loop that has used it. */
  readonly pools: WeakMap<LoopService, Pool>
}

/** Threads on some runtime. */
export class Work extends Context.Service<Work, Service>()("@effect-uv/core/Work") {}

/** The service for a driver. */
export const makeService = (driver: WorkDriver, base: Base): Service => ({ ...base, driver, pools: new WeakMap() })

const randomCall = new Call("random", ["ECANCELED", "EINVAL", "EIO", "ENOBUFS", "ENOMEM"])

/**
 * What `run` can fail with, beside the task's own failure: `ENOENT` for a missing module, `EINVAL` for a value that
 * cannot be cloned or an export that is no function, `ENOMEM` for a full heap, `EIO` for a thread that died otherwise.
 */
export type RunError = ErrorOf<typeof runCall>
/** What `spawn` can fail with. */
export type SpawnError = ErrorOf<typeof spawnCall>
/** What `join` can fail with, beside the task's own failure. The codes mean what they do for `run`. */
export type JoinError = ErrorOf<typeof joinCall>
/** What `detach` can fail with. */
export type DetachError = ErrorOf<typeof detachCall>
/** What `random` can fail with. */
export type RandomError = ErrorOf<typeof randomCall>

/** What runs on the thread. It may be asynchronous. */
export type TaskFunction<in I, out A> = (input: I, context: TaskContext) => A | PromiseLike<A>

/** Options of a task. */
export interface TaskOptions<in I, out E> {
  /**
   * Makes the failure from a copy of what the function threw, in place of `TaskError`. It runs on the caller's thread.
   * The copy of an `Error` keeps its name, message, stack and own fields, such as `_tag` and `code`, but not its class.
   */
  readonly catch?: ((thrown: unknown) => E) | undefined
  /** How long it takes in the simulator. Default 1 ms. */
  readonly cost?: Duration.Input | ((input: I) => Duration.Input) | undefined
}

/** Code for another thread, which takes an `I`, and gives an `A` or fails with an `E`. */
export interface Task<in I, out A, out E = TaskError> {
  readonly _tag: "Task"
  readonly from: TaskFunction<I, A> | { readonly url: URL | string; readonly name: string }
  readonly options: TaskOptions<I, E>
}

/** A task from a function. It travels as text, so it can use its arguments and globals, and nothing around it. */
export const task = <I, A, E = TaskError>(run: TaskFunction<I, A>, options: TaskOptions<I, E> = {}): Task<I, A, E> => ({
  _tag: "Task",
  from: run,
  options
})

/**
 * A task from the export of a module, named by URL or by absolute path. Each thread loads the module once. The types are
 * the caller's word.
 *
 * @example
 * const resize = Work.fromModule<Uint8Array, Uint8Array>(new URL("./images.js", import.meta.url), "resize")
 */
export const fromModule = <I, A, E = TaskError>(
  module: URL | string,
  name: string = "default",
  options: TaskOptions<I, E> = {}
): Task<I, A, E> => ({ _tag: "Task", from: { url: module, name }, options })

/** Options of `run`. */
export interface RunOptions {
  /** Buffers in the input to move in place of copying. They are empty here once the task has started. */
  readonly transfer?: ReadonlyArray<ArrayBufferLike> | undefined
  /** A plain callback for the task's `notify`, such as the `send` of `Loop.async`. */
  readonly onNotify?: (() => void) | undefined
}

/**
 * Runs a task in the pool, which has a thread for each available processor. The input is read when the task starts.
 * Interrupted while it waits for a thread, it never runs. One that has started is left to finish, since the thread is
 * shared: for work that has to be stoppable, use `spawn`.
 */
export const run = <I, A, E = TaskError>(
  task: Task<I, A, E> | TaskFunction<I, A>,
  input: NoInfer<I>,
  options: RunOptions = {}
): Effect.Effect<A, NoInfer<E> | RunError, Work> =>
  Effect.contextWith((context: Context.Context<Work>) =>
    Effect.gen(function* () {
      const checked = yield* runCall.check(() => toTask(task))
      const job = yield* runCall.check(() => toJob(checked, input, options))
      const service = Context.get(context, Work)
      const { driver, pools } = service
      const loop = loopOf(context, service)
      const pool = pools.get(loop) ?? new Pool(loop, driver.threads())
      pools.set(loop, pool)
      const outcome = yield* runCall.async<Outcome>((done) =>
        pool.submit<Outcome>("work", job.label, (answer) => driver.run(job, answer), done)
      )
      return yield* settle(checked, job, outcome) as Effect.Effect<A, E>
    })
  )

/** A thread that runs one task. It is active until the task ends. Closing it stops the task wherever it is. */
export interface Thread<out A, out E> extends Handle {
  /** Unique in this process. */
  readonly id: number
  readonly name: string
  /** Waits for the task's outcome, as often as wanted. Interrupting it leaves the thread running. */
  readonly join: Effect.Effect<A, E | JoinError>
  /** Closes the handle and lets the thread run on. It no longer keeps the process alive, and its outcome is dropped. */
  readonly detach: Effect.Effect<void, DetachError>
}

/** Options of `spawn`. */
export interface SpawnOptions extends RunOptions {
  /** For `Loop.table`, the task's context and debuggers. `top -H` shows its first 15 bytes. */
  readonly name?: string | undefined
}

const threadName = (name: unknown = ""): string => {
  if (typeof name === "string" && /^\P{Cc}{0,255}$/u.test(name)) return name
  throw new Args.BadArgument("name", "up to 255 printable characters", name)
}

/**
 * Starts a task on a new thread, which is stopped if it still runs when the scope closes.
 *
 * @example
 * const search = yield* Work.spawn(findNonce, block, { name: "miner" })
 * const nonce = yield* Effect.timeout(search.join, "10 seconds")
 */
export const spawn = <I, A, E = TaskError>(
  task: Task<I, A, E> | TaskFunction<I, A>,
  input: NoInfer<I>,
  options: SpawnOptions = {}
): Effect.Effect<Thread<A, NoInfer<E>>, SpawnError, Work | Scope.Scope> =>
  acquire(Work, "Work.spawn", ({ driver }, { origin }) =>
    Effect.gen(function* () {
      const checked = yield* spawnCall.check(() => toTask(task))
      const [job, name] = yield* spawnCall.check(
        () => [toJob(checked, input, options), threadName(options.name)] as const
      )
      const started = driver.spawn(job, name, (outcome) => handle.onEnd(outcome))
      if (isFailure(started)) return yield* spawnCall.fail(started)
      const handle: ThreadHandle = new ThreadHandle(origin, started, name, checked, job)
      return handle
    })
  ) as Effect.Effect<unknown, SpawnError, Work | Scope.Scope> as Effect.Effect<
    Thread<A, E>,
    SpawnError,
    Work | Scope.Scope
  >

/**
 * Up to 2³¹ − 1 bytes from the system's secure generator, as a request to the thread pool. In the simulator they follow
 * from the seed.
 */
export const random = (size: number): Effect.Effect<Uint8Array, RandomError, Work> =>
  Effect.contextWith((context: Context.Context<Work>) =>
    Effect.flatMap(
      randomCall.check(() => Args.integer("size", size, 0)),
      () => {
        const service = Context.get(context, Work)
        const start = service.driver.random.bind(service.driver, size)
        return randomCall.async<Uint8Array>((done) =>
          loopOf(context, service).pool.submit("random", `${size} bytes`, start, done)
        )
      }
    )
  )
