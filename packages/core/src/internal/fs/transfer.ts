/** Moving bytes between buffers and a file driver. */
import { type Callback, Failure, isFailure } from "../../driver/failure.ts"
import type { FileDriver } from "../../driver/fs.ts"

/** The most that one system call is given: Linux's `IOV_MAX` buffers, and less than the 2 GiB that it can count. */
const MAX_BUFFERS = 1024
export const MAX_BYTES = 2 ** 30

/** The buffers of the next call, leaving out `skip` bytes of the one at `index`. */
export const batch = (buffers: ReadonlyArray<Uint8Array>, index = 0, skip = 0): Array<Uint8Array> => {
  const taken: Array<Uint8Array> = []
  for (let room = MAX_BYTES; index < buffers.length && room > 0 && taken.length < MAX_BUFFERS; index++, skip = 0) {
    const piece = buffers[index]!.subarray(skip, skip + room)
    if (piece.length > 0) taken.push(piece)
    room -= piece.length
  }
  return taken
}

/** Writes until everything is written or a call fails, since a short write is how a filling disk first shows. */
export const writeAll = (
  file: FileDriver,
  buffers: ReadonlyArray<Uint8Array>,
  position: number | undefined,
  done: Callback
): void => {
  let index = 0
  let skip = 0
  let written = 0
  const step = (): void => {
    const next = batch(buffers, index, skip)
    if (next.length === 0) return done(undefined)
    file.write(next, position === undefined ? undefined : position + written, (count) => {
      if (isFailure(count)) return done(written === 0 ? count : new Failure(count.code, `after ${written} bytes`))
      if (count === 0) return done(new Failure("EIO", `the file took nothing after ${written} bytes`))
      written += count
      for (skip += count; index < buffers.length && skip >= buffers[index]!.length; index++) {
        skip -= buffers[index]!.length
      }
      step()
    })
  }
  step()
}

/** Copies the start of `bytes` into the buffers, and returns how much fitted. */
export const scatter = (bytes: Uint8Array, buffers: ReadonlyArray<Uint8Array>): number => {
  let count = 0
  for (const buffer of buffers) {
    const piece = bytes.subarray(count, count + buffer.length)
    buffer.set(piece)
    count += piece.length
  }
  return count
}

/** The first `count` bytes, in memory of their own: the rest of a buffer that was never zeroed must not get out. */
export const filled = (buffer: Uint8Array, count: number): Uint8Array =>
  count === buffer.length ? buffer : buffer.slice(0, count)
