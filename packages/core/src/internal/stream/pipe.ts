/** `pipeTo`. Between two of our own streams the bytes move from callback to callback, and no fiber runs for them. */
import * as Effect from "#effect/Effect"
import type { ByteStream, ReadError, WriteError } from "../../ByteStream.ts"
import type { HandleBase } from "../handle.ts"
import { until } from "../wait-queue.ts"
import * as calls from "./calls.ts"
import { EOF, type Reader } from "./reader.ts"
import type { Writer } from "./writer.ts"

interface Source extends HandleBase {
  readonly reader: Reader
  /** Called when the source has ended, or may have run empty after its end. */
  onReadEnd: (() => void) | undefined
}

/** Moves bytes until the source ends or either side fails. */
export const pump = (source: Source, target: HandleBase, writer: Writer): Effect.Effect<void, ReadError | WriteError> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.suspend(() => {
      const { reader } = source
      const refusal = reader.refusal() ?? (target.closing ? writer.refusal() : undefined)
      if (refusal !== undefined) return Effect.fail(refusal)

      const queue = source.makeQueue(calls.read)
      const poll = (): boolean | ReadError | WriteError => {
        if (reader.size === 0 && reader.ending === EOF) return true
        if (target.closing) return calls.write.error("ECANCELED", target.target)
        if (reader.size === 0 && reader.ending !== undefined) return calls.read.error(reader.ending, source.target)
        return writer.refusal() ?? false
      }
      const look = (): void => {
        reader.changed()
        queue.signal()
      }
      writer.watchers = [...writer.watchers, look]
      source.onReadEnd = look
      reader.divert(writer)
      const stop = Effect.sync(() => {
        writer.watchers = writer.watchers.filter((watcher) => watcher !== look)
        source.onReadEnd = undefined
        source.removeQueue(queue)
        reader.divert(undefined)
      })
      return Effect.ensuring(restore(queue.run(until(poll), "pipeTo")), stop)
    })
  )

/** The same for a target that only implements the public interface. A chunk in hand is written before it stops. */
export const copy = (source: ByteStream, target: ByteStream): Effect.Effect<void, ReadError | WriteError> =>
  Effect.uninterruptibleMask((restore) =>
    // The empty write waits for room, so that the real one seldom has to wait where it cannot be interrupted.
    Effect.flatMap(restore(Effect.andThen(target.write([]), source.read)), (bytes) => target.write(bytes))
  ).pipe(
    Effect.forever,
    Effect.catchTag("EOF", () => Effect.void)
  )
