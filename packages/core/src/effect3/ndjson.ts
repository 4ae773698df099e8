/** Lines of JSON, with @effect/platform's errors and Effect 3's channels. */
import * as Ndjson from "@effect/platform/Ndjson"
import * as Channel from "effect/Channel"
import type * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as SingleProducerAsyncInput from "effect/SingleProducerAsyncInput"
import type { ParseError } from "effect/ParseResult"
import type * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import type { ByteStream, StreamError, WriteError } from "../ByteStream.ts"
import { raceFirst } from "../driver/race.ts"
import type { JsonError, Options } from "../Framing.ts"
import { trimmedLines } from "../internal/framing/json-lines.ts"

export const jsonError = (reason: "Pack" | "Unpack", cause: unknown): Ndjson.NdjsonError =>
  new Ndjson.NdjsonError({ reason, cause })

/**
 * Emits what `receive` does, and feeds its input to `send`. Each goes on after the other has ended, but not failed.
 * `Channel.mergeWith` races them, and so can hang when it is interrupted.
 */
const bothWays = <Out, In, E, E2, InErr>(
  receive: Channel.Channel<Out, unknown, E, unknown, unknown, unknown>,
  send: Channel.Channel<never, In, E2, InErr, unknown, unknown>
): Channel.Channel<Out, In, E | E2, InErr, unknown, unknown> =>
  Channel.unwrapScopedWith((scope) =>
    Effect.gen(function* () {
      /** An element, or on the left the end. */
      type Step = Either.Either<Out, unknown>
      type Puller = Fiber.RuntimeFiber<Step, E | E2>
      type Rest = Channel.Channel<Out, unknown, E | E2, unknown, unknown, unknown>

      const input = yield* SingleProducerAsyncInput.make<InErr, In, unknown>()
      const upstream = Channel.fromInput(input)
      const pullReceived = yield* Channel.toPullIn(Channel.pipeTo(upstream, receive), scope)
      const pullSent = yield* Channel.toPullIn(Channel.pipeTo(upstream, send), scope)
      const start = (pull: Effect.Effect<Step, E | E2>) => Effect.forkIn(Effect.interruptible(pull), scope)

      const alone = (next: Effect.Effect<Step, E | E2>): Rest =>
        Channel.flatMap(Channel.fromEffect(next), (step) =>
          Either.isLeft(step)
            ? Channel.succeed(step.left)
            : Channel.flatMap(Channel.write(step.right), () => alone(pullReceived))
        )

      const together = (receiver: Puller, sender: Puller): Rest => {
        const outcome = (fiber: Puller, other: Puller) => Effect.map(fiber.await, (exit) => ({ exit, other }))
        const first = raceFirst(outcome(receiver, sender), outcome(sender, receiver))
        return Channel.flatMap(Channel.fromEffect(first), ({ exit, other }): Rest => {
          if (Exit.isFailure(exit)) return Channel.fromEffect(Effect.zipRight(Fiber.interrupt(other), exit))
          if (Either.isLeft(exit.value)) return alone(Fiber.join(other))
          return Channel.write(exit.value.right).pipe(
            Channel.flatMap(() => Channel.fromEffect(start(pullReceived))),
            Channel.flatMap((next) => together(next, sender))
          )
        })
      }

      return Channel.fromEffect(Effect.zip(start(pullReceived), start(pullSent))).pipe(
        Channel.flatMap(([receiver, sender]) => together(receiver, sender)),
        Channel.embedInput(input)
      )
    })
  )

type Bytes = Chunk.Chunk<Uint8Array>

export const channel = <IA, II, IR, OA, OI, OR, InErr = never>(
  stream: ByteStream,
  options: Options & {
    readonly inputSchema: Schema.Schema<IA, II, IR>
    readonly outputSchema: Schema.Schema<OA, OI, OR>
  }
): Channel.Channel<
  Chunk.Chunk<OA>,
  Chunk.Chunk<IA>,
  JsonError | StreamError | WriteError | InErr,
  InErr,
  unknown,
  unknown,
  IR | OR
> => {
  type Upstream = Ndjson.NdjsonError | ParseError | InErr
  const send: Channel.Channel<never, Bytes, Upstream | WriteError, Upstream> = Channel.readWithCause({
    onInput: (chunk: Bytes) => Channel.zipRight(Channel.fromEffect(stream.write([...chunk])), send),
    onFailure: Channel.failCause<Upstream>,
    onDone: () => Channel.fromEffect(stream.end)
  })
  // Platform decodes each chunk by itself, so it must never be given a part of a character.
  return Ndjson.duplexSchema(bothWays(Stream.toChannel(trimmedLines(stream, options)), send), options)
}
