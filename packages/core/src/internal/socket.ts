/** What TCP and unix stream sockets share. */
import * as Effect from "#effect/Effect"
import { Failure, type Result } from "../driver/failure.ts"
import type { SocketBuffers, StreamDriver } from "../driver/stream.ts"
import type * as UvError from "../UvError.ts"
import * as Args from "./arguments.ts"
import { Call, type ErrorOf } from "./call.ts"
import { isOwned, type Origin } from "./handle.ts"
import { StreamBase } from "./stream/stream.ts"

export const setCall = new Call("setsockopt", ["EBADF", "EINVAL", "ENOTSOCK", "ENOTSUP"])
export const getCall = new Call("getsockopt", setCall.codes)

/** What reading or setting the size of a buffer can fail with. */
export type BufferError = ErrorOf<typeof setCall>

/** The kernel's buffers of a socket. Linux doubles the size that it is given, within its limits. */
export interface BufferSizes {
  readonly sendBufferSize: Effect.Effect<number, BufferError>
  setSendBufferSize(bytes: number): Effect.Effect<void, BufferError>
  readonly receiveBufferSize: Effect.Effect<number, BufferError>
  setReceiveBufferSize(bytes: number): Effect.Effect<void, BufferError>
}

export abstract class SocketBase<D extends StreamDriver & SocketBuffers> extends StreamBase<D> implements BufferSizes {
  get sendBufferSize(): Effect.Effect<number, BufferError> {
    return this.attempt(getCall, () => this.driver.bufferSize("send"))
  }

  setSendBufferSize(bytes: number): Effect.Effect<void, BufferError> {
    return this.attempt(setCall, () => this.driver.setBufferSize("send", Args.integer("bytes", bytes, 1)))
  }

  get receiveBufferSize(): Effect.Effect<number, BufferError> {
    return this.attempt(getCall, () => this.driver.bufferSize("receive"))
  }

  setReceiveBufferSize(bytes: number): Effect.Effect<void, BufferError> {
    return this.attempt(setCall, () => this.driver.setBufferSize("receive", Args.integer("bytes", bytes, 1)))
  }
}

/** Has a driver take over a descriptor, unless another handle owns it. */
export const takeOver = <D, C extends UvError.Code>(
  call: Call<C>,
  { loop }: Origin,
  fd: number,
  open: () => Result<D>
): Effect.Effect<D, UvError.UvError<C | "UNKNOWN">> =>
  Effect.flatten(
    call.check(() =>
      call.from(
        isOwned(loop, Args.integer("fd", fd, 0)) ? new Failure("EEXIST", `another handle owns fd ${fd}`) : open()
      )
    )
  )
