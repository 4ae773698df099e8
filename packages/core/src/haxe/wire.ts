/** Requests and answers, to and from frames. Nothing here waits. */
import * as Result from "#effect/Result"
import type { Parser } from "../ByteStream.ts"
import { decodeAll, encodeAll } from "../HaxeSerializer.ts"
import * as Args from "../internal/arguments.ts"
import type { DecodeOptions } from "./decoder.ts"
import { type EncodeOptions, MAX_DEPTH } from "./encoder.ts"
import { clip, type HaxeDecodeError, type HaxeEncodeError, HaxeException, RemotingError } from "./errors.ts"
import { fromFrame, MAX_MESSAGE_LENGTH, measureFrame, OVERHEAD, toFrame, tooBig } from "./frame.ts"
import type { Registry } from "./registry.ts"

/** How messages are written and read. */
export interface WireOptions {
  /** The classes and enums that messages may hold. Default: none. */
  readonly registry?: Registry | undefined
  /** As `haxe.Serializer.USE_CACHE`: keeps sharing within a message, and allows cycles. Default: off. */
  readonly useCache?: boolean | undefined
  /** As `haxe.Serializer.USE_ENUM_INDEX`. Default: off. */
  readonly useEnumIndex?: boolean | undefined
  /** How deep values may be nested. Default: 1,024. */
  readonly maxDepth?: number | undefined
  /** How many nulls the null runs of one message may stand for. Default: 16,384. */
  readonly maxNulls?: number | undefined
  /** Transforms each message before it is framed. The size limit applies to the result, as UTF-8. */
  readonly encodeData?: ((data: string) => string) | undefined
  /** Transforms each message that arrives. */
  readonly decodeData?: ((data: string) => string) | undefined
}

export interface Request {
  readonly path: ReadonlyArray<string>
  readonly args: ReadonlyArray<unknown>
}

export type Framed = Result.Result<string, RemotingError | HaxeEncodeError>

const MAX_NULLS = 16 * 1024
/** What `encodeData` may be given, since it could be a compressor. */
const MAX_UNTRANSFORMED_LENGTH = 1024 * 1024

const invalidData = (message: string): Result.Result<never, RemotingError> =>
  Result.fail(new RemotingError({ reason: "InvalidData", message }))

/** Whether a message is a request or an answer. Fails with `InvalidData` if it is neither. */
export const isRequest = (data: string): Result.Result<boolean, RemotingError> =>
  data[0] === "t" || data[0] === "f"
    ? Result.succeed(data[0] === "t")
    : invalidData(`Invalid data ${JSON.stringify(clip(data, 40))}: neither a request nor an answer`)

const isPath = (path: unknown): path is ReadonlyArray<string> =>
  Array.isArray(path) && path.every((segment) => typeof segment === "string")

/** Throws a `BadArgument`. */
export const checkRequest = (path: string | ReadonlyArray<string>, args: ReadonlyArray<unknown>): Request => {
  const segments = typeof path === "string" ? path.split(".") : path
  if (!isPath(segments)) throw new Args.BadArgument("path", 'a string such as "math.add", or its segments', path)
  if (!Array.isArray(args)) throw new Args.BadArgument("args", "an array", args)
  // Copies, so that a `List`, or one array given twice, is still written as a plain array.
  return { path: [...segments], args: [...args] }
}

type Hook = (data: string) => Result.Result<string, RemotingError>

const hook = (name: string, transform: ((data: string) => string) | undefined): Hook => {
  if (transform === undefined) return Result.succeed
  Args.callback(name, transform)
  return (data) =>
    Result.try({
      try: () => {
        const result = transform(data)
        if (typeof result !== "string") throw new TypeError(`${name} must return a string`)
        return result
      },
      catch: (cause) => new RemotingError({ reason: "HookFailed", message: `${name} threw`, cause })
    })
}

export class Wire {
  readonly parser: Parser<string, RemotingError>
  private readonly encodeData: Hook
  private readonly options: EncodeOptions & DecodeOptions

  /** Throws a `BadArgument`. */
  constructor(options: WireOptions) {
    const { encodeData, registry } = options
    if (registry !== undefined && !(registry?.classes instanceof Map)) {
      throw new Args.BadArgument("registry", "what HaxeSerializer.makeRegistry gives", registry)
    }
    this.options = {
      registry,
      useCache: Args.boolean("useCache", options.useCache ?? false),
      useEnumIndex: Args.boolean("useEnumIndex", options.useEnumIndex ?? false),
      maxDepth: Args.limit("maxDepth", options.maxDepth ?? MAX_DEPTH, 1),
      maxNulls: Args.limit("maxNulls", options.maxNulls ?? MAX_NULLS, 0),
      maxLength: encodeData === undefined ? MAX_MESSAGE_LENGTH - OVERHEAD : MAX_UNTRANSFORMED_LENGTH
    }
    this.encodeData = hook("encodeData", encodeData)
    const decodeData = hook("decodeData", options.decodeData)
    this.parser = {
      maxBytes: MAX_MESSAGE_LENGTH,
      measure: measureFrame,
      decode: (frame) => Result.flatMap(fromFrame(frame), decodeData)
    }
  }

  message(data: string): Result.Result<string, RemotingError> {
    return Result.flatMap(this.encodeData(data), toFrame)
  }

  request({ args, path }: Request): Framed {
    return this.values([true, path, args])
  }

  answer(value: unknown): Framed {
    return this.values([false, value])
  }

  exception(value: unknown): Framed {
    return this.answer(new HaxeException({ value }))
  }

  readRequest(data: string): Result.Result<Request, RemotingError | HaxeDecodeError | HaxeException> {
    return Result.flatMap(decodeAll(data, this.options), ([, path, args, ...rest]) =>
      isPath(path) && Array.isArray(args) && rest.length === 0
        ? Result.succeed({ path, args })
        : invalidData("Expected a path and an array of arguments")
    )
  }

  readAnswer(data: string): Result.Result<unknown, RemotingError | HaxeDecodeError | HaxeException> {
    if (typeof data !== "string" || data[0] !== "f") return invalidData("Not an answer")
    return Result.flatMap(decodeAll(data, this.options), (values) =>
      values.length === 2 ? Result.succeed(values[1]) : invalidData("Invalid data: an answer holds one value")
    )
  }

  private values(values: ReadonlyArray<unknown>): Framed {
    return Result.match(encodeAll(values, this.options), {
      onSuccess: (text) => this.message(text),
      onFailure: (error) => Result.fail(error.reason === "TooLong" ? tooBig() : error)
    })
  }
}
