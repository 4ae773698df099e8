/**
 * Handles that can be passed to another process, over a unix socket or a child's IPC channel.
 *
 * @example
 * const handle = yield* channel.receiveHandle
 * if (Transfer.is(handle, "tcp")) yield* handle.write("you are with a worker now\n")
 *
 * @module
 */
import * as Effect from "#effect/Effect"
import type { ByteStream, ReadError } from "./ByteStream.ts"
import { Failure, isFailure } from "./driver/failure.ts"
import { BadArgument } from "./internal/arguments.ts"
import type { ErrorOf } from "./internal/call.ts"
import * as pipeCalls from "./internal/pipe/calls.ts"
import * as calls from "./internal/stream/calls.ts"
import { StreamBase } from "./internal/stream/stream.ts"
import { isPassable, lend, lendable } from "./internal/transfer/lend.ts"
import * as Pipe from "./Pipe.ts"
import type * as Tcp from "./Tcp.ts"
import type * as Udp from "./Udp.ts"

/** The handle of each kind. */
export interface Handles {
  readonly tcp: Tcp.Socket
  readonly tcpServer: Tcp.Server
  /** A unix stream socket, or one end of an anonymous pipe. */
  readonly pipe: Pipe.Socket
  readonly pipeServer: Pipe.Server
  /** A connected unix socket of type dgram or seqpacket. */
  readonly pipeMessages: Pipe.MessageSocket
  readonly udp: Udp.Socket
  /** A unix datagram socket that has a name, or no peer. */
  readonly unixDatagram: Udp.UnixSocket
}

/** The kinds of handle that can be passed. */
export type Kind = keyof Handles

/** A handle that can be passed. */
export type Handle = Handles[Kind]

/** Options for a handle that arrives. Those that do not fit its kind have no effect. */
export interface Options extends Tcp.SocketOptions, Pipe.ServerOptions, Pipe.MessageOptions, Udp.SocketOptions {}

/** Which kind a handle is, or `undefined` if it cannot be passed. */
export function kindOf(handle: Handle): Kind
export function kindOf(value: unknown): Kind | undefined
export function kindOf(value: unknown): Kind | undefined {
  return isPassable(value) ? value.passed.kind : undefined
}

/** Whether a value is a handle of this kind. */
export const is = <K extends Kind>(value: unknown, kind: K): value is Handles[K] =>
  isPassable(value) && value.passed.kind === kind

/**
 * Stops reading from the kernel, and consumes the bytes that were read ahead, which may be none. A stream that holds
 * such bytes cannot be passed, since the receiver would never see them: take them, and send them along.
 *
 * @example
 * const route = yield* socket.readLine
 * const rest = yield* Transfer.takeUnread(socket)
 * yield* worker.sendHandle(socket, [`${rest.length}\n`, rest])
 */
export const takeUnread = (stream: ByteStream): Effect.Effect<Uint8Array, ReadError> =>
  Effect.suspend(() => {
    if (!(stream instanceof StreamBase)) return calls.read.fail(new BadArgument("stream", "an open stream", stream))
    const { reader } = stream
    const refusal = reader.refusal()
    if (refusal !== undefined) return Effect.fail(refusal)
    reader.stop()
    reader.setPaused(false)
    return reader.size === 0 ? Effect.succeed(new Uint8Array(0)) : reader.exactly(reader.size)
  })

/** How many things a handle has taken from the kernel, and nobody from it. */
const untaken = (handle: Handle): Effect.Effect<number> =>
  "pendingCount" in handle
    ? handle.pendingCount
    : "receiveQueueCount" in handle
      ? handle.receiveQueueCount
      : Effect.succeed(0)

/** What `detach` can fail with. */
export type DetachError = ErrorOf<typeof pipeCalls.detach>

/**
 * Closes the handle, keeps its socket or pipe open, and gives a descriptor for it that no scope owns: for an `open`
 * call, or for code outside this library. The rules of `sendHandle` apply, and a handle that holds connections, datagrams
 * or handles which nobody has taken is `EBUSY`, since they would close with it. Only its flush can be interrupted.
 *
 * @example
 * const raw = new net.Socket({ fd: yield* Transfer.detach(socket) })
 */
export const detach = (handle: Handle): Effect.Effect<number, DetachError, Pipe.Pipe> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.gen(function* () {
      const { driver } = yield* Pipe.Pipe
      yield* restore(lendable(handle))
      // The first loan stops it taking more. The second is in one step with the copy, so that the number is still its own.
      yield* pipeCalls.detach.from(lend(handle))
      const count = yield* untaken(handle)
      const passed =
        count > 0 ? new Failure("EBUSY", `take what waits in the handle first: there are ${count}`) : lend(handle)
      const fd = isFailure(passed) ? passed : passed.driver.fileno()
      const copy = yield* pipeCalls.detach.from(isFailure(fd) ? fd : driver.dup(fd))
      yield* handle.close
      return copy
    })
  )
