/** A `ByteStream` as Web streams. Neither has a queue of its own, so backpressure is the stream's. */
import type { ByteStream, Data } from "@effect-uv/core/ByteStream"
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import * as Exit from "#effect/Exit"
import * as Runtime from "@effect-uv/core/major/runtime"
import type { WebStreams } from "../../NodeDuplex.ts"

export const toWeb = (stream: ByteStream): Effect.Effect<WebStreams<Data>> =>
  Effect.map(Runtime.capture, (runtime) => {
    const reading = new AbortController()
    const run = async <A>(effect: Effect.Effect<A, unknown>, signal?: AbortSignal): Promise<A> => {
      const exit = await Runtime.runPromiseExit(runtime, effect, signal && { signal })
      if (Exit.isFailure(exit)) throw Cause.squash(exit.cause)
      return exit.value
    }
    const next = Effect.catchTag(stream.read, "EOF", () => Effect.succeed(undefined))
    const readable = new ReadableStream<Uint8Array>(
      {
        pull: async (controller) => {
          const data = await run(next, reading.signal)
          if (data === undefined) controller.close()
          else controller.enqueue(data)
        },
        cancel: () => reading.abort()
      },
      { highWaterMark: 0 }
    )
    const writable = new WritableStream<Data>({
      // An abort waits for the write in progress, which a peer that does not read would hold for ever.
      start: (controller) => controller.signal.addEventListener("abort", () => Runtime.runFork(runtime, stream.close)),
      write: (data) => run(stream.write(data)),
      close: () => run(stream.end),
      abort: () => run(stream.close)
    })
    return { readable, writable }
  })
