/**
 * `haxe.remoting.SocketProtocol`: the messages of Haxe remoting, one at a time, over any `ByteStream`. `Remoting` is
 * the whole connection; this is for a proxy, a recorder or a loop of your own.
 *
 * @example
 * const protocol = yield* SocketProtocol.make(socket)
 * yield* protocol.sendRequest(["math", "add"], [1, 2])
 * const sum = yield* protocol.processAnswer(yield* protocol.readMessage)
 *
 * @module
 */
import * as Effect from "#effect/Effect"
import type { ByteStream, ReadError, WriteError } from "./ByteStream.ts"
import { type HaxeDecodeError, type HaxeEncodeError, type HaxeException, RemotingError } from "./haxe/errors.ts"
import { type OnError, type Published, respond, toContext } from "./haxe/respond.ts"
import { checkRequest, Wire, type WireOptions } from "./haxe/wire.ts"
import type { HaxeContext, Requirements } from "./HaxeContext.ts"
import * as Args from "./internal/arguments.ts"
import { Call } from "./internal/call.ts"
import { checkStream } from "./internal/stream/options.ts"
import type { UvError } from "./UvError.ts"

export { RemotingError } from "./haxe/errors.ts"
export { encodeMessageLength, MAX_MESSAGE_LENGTH, messageLength } from "./haxe/frame.ts"
export type { OnError, Published } from "./haxe/respond.ts"
export { isRequest } from "./haxe/wire.ts"

/** Options of `make`. */
export interface Options<O extends Published = Record<never, never>> extends WireOptions {
  /** What the peer may call. Without it, each request is answered with `No context is shared`. */
  readonly objects?: O | undefined
}

/** What sending a value can fail with. After any but a `WriteError`, nothing was sent and the stream is still good. */
export type SendError = RemotingError | HaxeEncodeError | WriteError

/** One end of a stream of messages, whose published methods need `R`. A message is sent whole or not at all. */
export interface SocketProtocol<out R = never> {
  readonly stream: ByteStream
  readonly context: HaxeContext<R> | undefined
  /** Frames and sends any text. Past 4,092 bytes it fails with the reason `TooBig`. */
  sendMessage(data: string): Effect.Effect<void, RemotingError | WriteError>
  /** The next message, without its header and NUL. Fails with `EOF` at the end. Interrupting it consumes nothing. */
  readonly readMessage: Effect.Effect<string, RemotingError | ReadError>
  sendRequest(path: string | ReadonlyArray<string>, args: ReadonlyArray<unknown>): Effect.Effect<void, SendError>
  /** Sends a result, or with `isException` a value that the caller throws. */
  sendAnswer(answer: unknown, isException?: boolean): Effect.Effect<void, SendError>
  /**
   * Calls the method that a request names, and sends its answer. A request that cannot be decoded, and a result that
   * cannot be sent, are answered with an exception. Interrupting it interrupts the method, and sends nothing.
   */
  processRequest(data: string, onError?: OnError): Effect.Effect<void, RemotingError | WriteError, R>
  /** The result that an answer holds. What the peer threw is a `HaxeException`. */
  processAnswer(data: string): Effect.Effect<unknown, HaxeException | HaxeDecodeError | RemotingError>
}

const call = new Call("remoting", ["EINVAL"])

const text = (data: string): Effect.Effect<string, UvError<"EINVAL" | "UNKNOWN">> =>
  typeof data === "string" ? Effect.succeed(data) : call.fail(new Args.BadArgument("data", "a string", data))

/** Speaks the protocol over `stream`, which stays the caller's to close. It reads and writes only when asked. */
export const make = <O extends Published = Record<never, never>>(
  stream: ByteStream,
  options: Options<O> = {}
): Effect.Effect<SocketProtocol<Requirements<O>>, UvError<"EINVAL" | "UNKNOWN">> =>
  call.check(() => {
    checkStream("stream", stream)
    const wire = new Wire(Args.record("options", options))
    const context = toContext(options.objects)
    const write = (frame: string) => stream.write(frame)
    const protocol: SocketProtocol<unknown> = {
      stream,
      context,
      sendMessage: (data) =>
        Effect.flatMap(text(data), (data) => Effect.flatMap(Effect.fromResult(wire.message(data)), write)),
      readMessage: stream.readFrame(wire.parser),
      sendRequest: (path, args) =>
        Effect.flatMap(
          Effect.flatten(call.check(() => Effect.fromResult(wire.request(checkRequest(path, args))))),
          write
        ),
      sendAnswer: (answer, isException = false) =>
        Effect.flatMap(
          call.check(() => Args.boolean("isException", isException)),
          () => Effect.flatMap(Effect.fromResult(isException ? wire.exception(answer) : wire.answer(answer)), write)
        ),
      processRequest: (data, onError) =>
        Effect.suspend(() =>
          data?.[0] === "t"
            ? Effect.flatMap(respond(wire, context, data, onError), write)
            : new RemotingError({ reason: "InvalidData", message: "Not a request" })
        ),
      processAnswer: (data) => Effect.suspend(() => Effect.fromResult(wire.readAnswer(data)))
    }
    return protocol as SocketProtocol<Requirements<O>>
  })
