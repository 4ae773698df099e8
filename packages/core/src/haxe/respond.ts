/** Turns a request into its answer. Answers carry no id, so every request gets one, whatever goes wrong. */
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Result from "#effect/Result"
import * as HaxeContext from "../HaxeContext.ts"
import * as Args from "../internal/arguments.ts"
import { clip, HaxeException, type RemotingError } from "./errors.ts"
import type { Framed, Request, Wire } from "./wire.ts"

/** Hears of each request that is answered with an exception. `path` and `args` are empty if it could not be decoded. */
export type OnError = (
  path: ReadonlyArray<string>,
  args: ReadonlyArray<unknown>,
  cause: Cause.Cause<unknown>
) => Effect.Effect<void> | void

/** What a peer may call: objects by name, or a context that can change later. */
export type Published = HaxeContext.Objects | HaxeContext.HaxeContext<unknown>

/** Throws a `BadArgument`. */
export const toContext = (objects: Published | undefined): HaxeContext.HaxeContext<unknown> | undefined => {
  if (objects === undefined || HaxeContext.isHaxeContext(objects)) return objects
  for (const [name, object] of Object.entries(Args.record("objects", objects))) {
    if (Object(object) !== object) throw new Args.BadArgument(`objects.${name}`, "an object with methods", object)
  }
  return HaxeContext.make(objects)
}

/** A character takes up to nine once it is escaped, so this many always fit in a frame. */
const EXCEPTION_LENGTH = 400
const UNKNOWN: Request = { path: [], args: [] }
const NO_CONTEXT = Effect.fail(new HaxeException({ value: "No context is shared" }))

const words = (wire: Wire, text: string): Result.Result<string, RemotingError> =>
  wire.exception(clip(text, EXCEPTION_LENGTH).replace(/\p{Surrogate}/gu, "\ufffd")) as Result.Result<
    string,
    RemotingError
  >

/** A failure travels as it is if Haxe has a form for it. Otherwise an `Error` travels as its name and message. */
const failure = (wire: Wire, error: unknown): Framed => {
  const value = error instanceof HaxeException ? error.value : error
  return Result.orElse(wire.exception(value), (refusal) => {
    if (typeof value === "string") return words(wire, value)
    if (!(value instanceof Error)) return Result.fail(refusal)
    return words(wire, value.message === "" ? value.name : `${value.name}: ${value.message}`)
  })
}

/** The frame that answers `data`. It fails only if `encodeData` will not let even a short exception through. */
export const respond = (
  wire: Wire,
  context: HaxeContext.HaxeContext<unknown> | undefined,
  data: string,
  onError: OnError | undefined
): Effect.Effect<string, RemotingError, unknown> => {
  const decoded = wire.readRequest(data)
  const { args, path } = Result.getOrElse(decoded, () => UNKNOWN)

  /** Without a listener, only this end's own faults are logged: a peer cannot fill the log by asking for nothing. */
  const report = (cause: Cause.Cause<unknown>, isOurFault: boolean): Effect.Effect<void> => {
    const log = (cause: Cause.Cause<unknown>) => Effect.logError(`the method ${clip(path.join("."))} failed`, cause)
    if (onError === undefined) return isOurFault ? log(cause) : Effect.void
    const told = Effect.suspend(() => {
      const result = onError(path, args, cause)
      return Effect.isEffect(result) ? result : Effect.void
    })
    return Effect.catchCause(told, log)
  }
  const refuse = (text: string, cause: Cause.Cause<unknown>, isOurFault: boolean) =>
    Effect.andThen(report(cause, isOurFault), Effect.fromResult(words(wire, text)))
  const unsendable = (error: Error) => refuse(error.message, Cause.fail(error), true)

  const invalid = Result.getOrUndefined(Result.flip(decoded))
  if (invalid !== undefined) return refuse(`Invalid request: ${invalid.message}`, Cause.fail(invalid), false)
  return Effect.flatMap(Effect.exit(context?.call(path, args) ?? NO_CONTEXT), (exit) => {
    if (Exit.isSuccess(exit))
      return Result.match(wire.answer(exit.value), { onFailure: unsendable, onSuccess: Exit.succeed })
    const error = Cause.findErrorOption(exit.cause)
    if (error._tag === "None" || Cause.hasDies(exit.cause)) return refuse("Internal error", exit.cause, true)
    return Result.match(failure(wire, error.value), {
      onFailure: unsendable,
      onSuccess: (frame) => Effect.as(report(exit.cause, false), frame)
    })
  })
}
