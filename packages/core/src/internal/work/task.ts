/** From a task and its input to a driver's job, and from the job's outcome to an Effect. */
import * as Effect from "#effect/Effect"
import * as Data from "effect/Data"
import * as Inspectable from "effect/Inspectable"
import { textOf } from "../../driver/code.ts"
import type { ErrorData, Job, Outcome } from "../../driver/work.ts"
import type * as Work from "../../Work.ts"
import * as Args from "../arguments.ts"
import { badModule, toUrl } from "../module-url.ts"

const DEFAULT_COST = 1

/** A task threw, and has no `catch`. `cause` is a copy of what it threw. */
export class TaskError extends Data.TaggedError("TaskError")<{ readonly message: string; readonly cause: unknown }> {}

/** A task with its types forgotten. */
export type AnyTask = Work.Task<never, unknown, unknown>

/** Throws a `BadArgument`. */
export const toTask = (task: AnyTask | Work.TaskFunction<never, unknown>): AnyTask => {
  if (typeof task === "function") return { _tag: "Task", from: task, options: {} }
  if (task?._tag === "Task") return task
  throw new Args.BadArgument("task", "a function, or made by Work.task or Work.fromModule", task)
}

const locate = ({ from }: AnyTask): Pick<Job, "code" | "label"> => {
  if (typeof from === "function") return { code: { source: textOf(from) }, label: from.name || "a function" }
  const url = toUrl(String(from?.url))
  if (!/^(?:file|data|node):/.test(url)) throw badModule("module", from?.url)
  if (typeof from.name !== "string") throw new Args.BadArgument("name", "the name of an export", from.name)
  const file = url.startsWith("data:") ? "a data URL" : url.slice(url.lastIndexOf("/") + 1)
  return { code: { url, name: from.name }, label: `${from.name} of ${file}` }
}

const isBuffer = (value: unknown): boolean => Object.prototype.toString.call(value) === "[object ArrayBuffer]"

/** Throws a `BadArgument`. */
export const toJob = (task: AnyTask, input: unknown, options: Work.RunOptions): Job => {
  const { catch: onThrow, cost = DEFAULT_COST } = Args.record("the task's options", task.options)
  const { onNotify, transfer = [] } = Args.record("options", options)
  if (onThrow !== undefined) Args.callback("catch", onThrow)
  if (!Array.isArray(transfer) || !transfer.every(isBuffer)) {
    throw new Args.BadArgument("transfer", "an array of ArrayBuffers", transfer)
  }
  return {
    ...locate(task),
    input,
    transfer: [...new Set<ArrayBuffer>(transfer)],
    cost: Args.millis("cost", typeof cost === "function" ? cost(input as never) : cost),
    onNotify: onNotify === undefined ? undefined : Args.callback("onNotify", onNotify)
  }
}

const kinds = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError]

const revive = ({ fields, message, name, stack }: ErrorData): Error => {
  const error = new (kinds.find((kind) => kind.name === name) ?? Error)(message)
  Object.defineProperties(error, {
    name: { value: name, writable: true, configurable: true },
    stack: { value: stack, writable: true, configurable: true }
  })
  return Object.assign(error, fields)
}

export const settle = (task: AnyTask, job: Job, outcome: Outcome): Effect.Effect<unknown, unknown> => {
  if ("returned" in outcome) return Effect.succeed(outcome.returned)
  const cause = "error" in outcome ? revive(outcome.error) : outcome.threw
  if (task.options.catch !== undefined) return Effect.fail(task.options.catch(cause))
  const what = cause instanceof Error ? String(cause) : Inspectable.toStringUnknown(cause, 0).slice(0, 200)
  const isClosure = cause instanceof ReferenceError && "source" in job.code
  const hint = isClosure ? " (a function travels as text, without the variables around it)" : ""
  return Effect.fail(new TaskError({ message: `${job.label} threw ${what}${hint}`, cause }))
}
