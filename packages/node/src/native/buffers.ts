/** The sizes of a socket's two buffers in the kernel, which Node shows for UDP only. */
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import { C } from "./abi.ts"
import { requireNative } from "./load.ts"
import { getsockopt, setsockopt } from "./socket.ts"

export type Direction = "send" | "receive"

const FEATURE = "A socket's buffer size"
const OPTION = { send: C.SO_SNDBUF, receive: C.SO_RCVBUF }

export const bufferSize = (fd: Result<number>, direction: Direction): Result<number> =>
  isFailure(fd) ? fd : (requireNative(FEATURE) ?? getsockopt(fd, C.SOL_SOCKET, OPTION[direction]))

export const setBufferSize = (fd: Result<number>, direction: Direction, bytes: number): Result<void> =>
  isFailure(fd) ? fd : (requireNative(FEATURE) ?? setsockopt(fd, C.SOL_SOCKET, OPTION[direction], bytes))
