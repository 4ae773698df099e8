/** A file as a stream of chunks. */
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import type * as Stream from "#effect/Stream"
import * as Fibers from "#major/fibers"
import * as Streams from "#major/streams"
import { type Callback, isFailure, type Result } from "../../driver/failure.ts"
import type * as Fs from "../../Fs.ts"
import { integer, limit, record } from "../arguments.ts"
import * as check from "./arguments.ts"
import * as calls from "./calls.ts"

const CHUNK_SIZE = 256 * 1024

export interface Range {
  readonly chunkSize: number
  readonly position: number | undefined
  readonly length: number
}

/** Throws a `BadArgument`. */
export const range = (options: Fs.StreamOptions): Range => {
  const { chunkSize = CHUNK_SIZE, length = Infinity, position } = record("options", options)
  return {
    chunkSize: integer("chunkSize", chunkSize, 1),
    position: check.position(position),
    length: limit("length", length, 0)
  }
}

const END = Effect.fail(Option.none())

/** Reads each chunk when it is asked for. */
export const onDemand = (
  file: Fs.File,
  { chunkSize, length, position }: Range
): Stream.Stream<Uint8Array, Fs.ReadError> =>
  Streams.repeatBatch(
    Effect.suspend(() =>
      length === 0
        ? END
        : Effect.matchEffect(file.read(Math.min(chunkSize, length), position), {
            onFailure: (error) => Effect.fail(Option.some(error)),
            onSuccess: (bytes) => {
              if (bytes.length === 0) return END
              if (position !== undefined) position += bytes.length
              length -= bytes.length
              return Effect.succeed(Streams.batchOf([bytes]))
            }
          })
    )
  )

/**
 * Reads one chunk ahead, so that the thread pool and the consumer work at the same time. It is only for a regular file
 * that nobody else holds: a read of a pipe may never end, and another holder's writes could be overtaken.
 */
export const readingAhead = (
  path: string,
  readAt: (size: number, position: number, done: Callback<Uint8Array>) => void,
  { chunkSize, length, position = 0 }: Range
): Stream.Stream<Uint8Array, Fs.ReadError> => {
  let isReading = false
  let held: Result<Uint8Array> | undefined
  let onRead: (() => void) | undefined

  const read = (): void => {
    isReading = true
    readAt(Math.min(chunkSize, length), position, (result) => {
      isReading = false
      held = result
      const notify = onRead
      onRead = undefined
      notify?.()
    })
  }

  const take = (): Effect.Effect<Streams.Batch<Uint8Array>, Option.Option<Fs.ReadError>> => {
    const bytes = held!
    held = undefined
    if (isFailure(bytes)) return Effect.fail(Option.some(calls.read.error(bytes, { path })))
    position += bytes.length
    length -= bytes.length
    if (bytes.length === chunkSize && length > 0) read()
    return bytes.length === 0 ? END : Effect.succeed(Streams.batchOf([bytes]))
  }

  const arrival = Fibers.wait<void>((resume) => {
    onRead = () => resume(Effect.void)
    if (held !== undefined) resume(Effect.void)
    else if (!isReading) read()
  })
  const wait = Effect.flatMap(arrival, take)
  return Streams.repeatBatch(Effect.suspend(() => (length === 0 ? END : held === undefined ? wait : take())))
}
