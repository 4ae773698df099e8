/** Calls a task in the simulator's own process, behind the same clones as a real thread. */
import { exportOf } from "@effect-uv/core/driver/code"
import { Failure, type Result } from "@effect-uv/core/driver/failure"
import type { Code, Outcome, TaskContext } from "@effect-uv/core/driver/work"

/** esbuild, and so tsx, wraps inner functions in calls to a helper of this name. */
const compile = (source: string): unknown =>
  new Function("__name", `"use strict"; return (${source})`)((inner: unknown) => inner)

/** A copy of `value` as another thread would get it. */
export const send = <A>(what: string, value: A, transfer: Iterable<ArrayBufferLike> = []): Result<A> => {
  try {
    return structuredClone(value, { transfer: [...transfer] as Array<ArrayBuffer> })
  } catch (thrown) {
    return new Failure("EINVAL", `the ${what} cannot be sent: ${(thrown as Error).message}`)
  }
}

const describe = (thrown: unknown): Outcome => {
  if (!(thrown instanceof Error)) return { threw: thrown }
  const { cause, message, name, stack } = thrown
  const own = Object.entries(cause === undefined ? thrown : { ...thrown, cause })
  const fields = Object.fromEntries(own.filter(([, value]) => !(send("field", value) instanceof Failure)))
  return { error: { name, message, stack, fields } }
}

const attempt = async (code: Code, input: unknown, context: TaskContext): Promise<Result<Outcome>> => {
  let run: unknown
  try {
    run = "source" in code ? compile(code.source) : exportOf(await import(/* @vite-ignore */ code.url), code.name)
  } catch (thrown) {
    if ("source" in code) return new Failure("EINVAL", "a method, or a bound or built-in function, has no text to send")
    const isMissing = /^(?:ERR_)?MODULE_NOT_FOUND$/.test(String((thrown as { code?: unknown } | undefined)?.code))
    return isMissing ? new Failure("ENOENT", (thrown as Error).message) : describe(thrown)
  }
  if (typeof run !== "function") {
    return new Failure("EINVAL", `the module exports no function named ${"name" in code ? code.name : ""}`)
  }
  try {
    return { returned: await run(input, context) }
  } catch (thrown) {
    return describe(thrown)
  }
}

export const callTask = async (
  code: Code,
  input: unknown,
  context: Omit<TaskContext, "transfer">
): Promise<Result<Outcome>> => {
  const moved = new Set<ArrayBufferLike>()
  const outcome = await attempt(code, input, {
    ...context,
    transfer: (...buffers) => buffers.forEach((buffer) => moved.add(buffer))
  })
  return outcome instanceof Failure ? outcome : send("result", outcome, moved)
}
