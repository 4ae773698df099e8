/** Connected unix sockets of type dgram and seqpacket, on the native path. */
import { setImmediate } from "node:timers"
import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { MessageDriver } from "@effect-uv/core/driver/pipe"
import { C } from "../native/abi.ts"
import { bufferSize, setBufferSize } from "../native/buffers.ts"
import { setNonBlocking } from "../native/fd.ts"
import { setsockopt, type SocketKind } from "../native/socket.ts"
import { receiveMessage, send } from "../native/stream-io.ts"
import { watchShared } from "./fd-stream.ts"

const AGAIN = new Failure("EAGAIN")

/** Every socket receives into this, which grows to the largest limit in use. */
let scratch = new Uint8Array(0)

export const keepsMessages = ({ domain, type }: SocketKind): boolean =>
  domain === C.AF_UNIX && (type === C.SOCK_DGRAM || type === C.SOCK_SEQPACKET)

/** Takes over a socket. After a failure the descriptor is still the caller's. */
export const messagesOn = (fd: number): Result<MessageDriver> => {
  let onReady = (): void => {}
  // An empty message and the end both have a length of 0. Only a message has a timestamp, which then does not fit.
  const watcher = setsockopt(fd, C.SOL_SOCKET, C.SO_TIMESTAMP, 1) ?? watchShared(fd, () => onReady())
  if (isFailure(watcher)) return watcher
  return {
    attach: (listener) => (onReady = listener),
    want: (readable, writable) => watcher.set({ readable, writable }),
    trySend: (bytes) => {
      const count = send(fd, bytes) ?? AGAIN
      return isFailure(count) ? count : undefined
    },
    tryReceive: (maxBytes) => {
      if (scratch.length < maxBytes) scratch = new Uint8Array(maxBytes)
      const message = receiveMessage(fd, scratch.subarray(0, maxBytes)) ?? AGAIN
      if (isFailure(message)) return message
      if (message.count === 0 && (message.flags & C.MSG_CTRUNC) === 0) return new Failure("EOF")
      return { data: scratch.slice(0, message.count), truncated: (message.flags & C.MSG_TRUNC) !== 0 }
    },
    setBlocking: (on) => setNonBlocking(fd, !on),
    bufferSize: (direction) => bufferSize(fd, direction),
    setBufferSize: (direction, bytes) => setBufferSize(fd, direction, bytes),
    fileno: () => fd,
    setRef: (on) => (on ? watcher.ref() : watcher.unref()),
    close: (done) => {
      watcher.close()
      setImmediate(done)
    }
  }
}
