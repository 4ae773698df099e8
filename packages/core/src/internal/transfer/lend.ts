/** The sending side of passing a handle, whichever channel carries it. */
import * as Effect from "#effect/Effect"
import type { WriteError } from "../../ByteStream.ts"
import { Failure, type Result } from "../../driver/failure.ts"
import type { Passed } from "../../driver/transfer.ts"
import { BadArgument } from "../arguments.ts"
import { HandleBase } from "../handle.ts"
import { StreamBase } from "../stream/stream.ts"

/** A handle that can go to another process. */
export interface Passable extends HandleBase {
  readonly passed: Passed
  /** The handle's last word: it stops taking from the kernel, or says why it cannot go. */
  beforeLend?(): Failure | undefined
}

export const isPassable = (value: unknown): value is Passable => value instanceof HandleBase && "passed" in value

/** Why `handle` can never be sent, if it cannot. */
export const unsendable = (handle: unknown): Failure | undefined => {
  if (!isPassable(handle)) return new BadArgument("handle", "a TCP, unix or UDP socket, a pipe or a server", handle)
  return handle.closing ? new Failure("EBADF", "the handle to send is closed") : undefined
}

/** Sends what a stream has queued, so that the receiver's writes come after it. */
export const lendable = (handle: unknown): Effect.Effect<void, WriteError> =>
  Effect.suspend(() => (handle instanceof StreamBase && handle.writer.size > 0 ? handle.flush : Effect.void))

/**
 * The driver to hand to a channel, in this same turn. A stream has to hold no bytes, since the receiver would miss
 * them, and it reads no more until it is asked to.
 */
export const lend = (handle: unknown): Result<Passed> => {
  const refusal = unsendable(handle)
  if (refusal !== undefined) return refusal
  if (handle instanceof StreamBase) {
    const { reader, writer } = handle
    if (reader.refusal() !== undefined) return new Failure("EBUSY", "a fiber is reading the handle to send")
    // The kernel tells of a broken connection once, so the receiver would take it for a clean end.
    if (writer.failure !== undefined && writer.failure === reader.ending) return writer.failure
    if (writer.size > 0) return new Failure("EBUSY", `the handle to send has ${writer.size} bytes to write`)
    if (reader.size > 0) {
      return new Failure("EBUSY", `the handle to send holds ${reader.size} unread bytes: see Transfer.takeUnread`)
    }
  }
  const objection = (handle as Passable).beforeLend?.()
  if (objection !== undefined) return objection
  if (handle instanceof StreamBase) handle.reader.stop()
  if (handle instanceof StreamBase) handle.shareDescriptor()
  return (handle as Passable).passed
}
