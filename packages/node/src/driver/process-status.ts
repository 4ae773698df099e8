/**
 * The wait status that libuv holds for a child of `node:child_process`.
 *
 * Node passes a signal on by its name, and real-time signals have none, so their victims seem to have exited with 0.
 * libuv has reaped the child before any JavaScript runs, and the only record left is the `status` of its
 * `uv_process_t`. Without the native path, that is read through /proc/self/mem. Nothing is written, a bad address is
 * only an error, and the handle's type and pid are checked before the status is believed.
 */
import { closeSync, openSync, readSync } from "node:fs"
import { isFailure } from "@effect-uv/core/driver/failure"
import { attempt } from "../internal/failure.ts"
import { withPipeAddress } from "../internal/socket-handle.ts"
import { CAN_SHARE } from "./fd-shared.ts"

// From uv.h, which keeps its layouts throughout version 1. They are those of 64-bit Linux.
const UV_NAMED_PIPE = 7
const UV_PROCESS = 10
const LOOP = { newestHandle: 24 }
const HANDLE = { loop: 8, type: 16, queue: 32 }
const PROCESS = { size: 132, pid: 104, status: 128 }
/** Node's object for a pipe is smaller than this. */
const PIPE_BYTES = 512

const IS_KNOWN_LAYOUT = CAN_SHARE && ["x64", "arm64"].includes(process.arch)

type Peek = (address: bigint, length: number) => Buffer

/** Open while a child is watched, so that the status can be read with no descriptor free, or after `setuid`. */
let memory: { readonly fd: number; users: number } | undefined
let loop: bigint | undefined

/** Node's object holds both its `uv_pipe_t` and a pointer to that, which leads to the loop. */
const findLoop = (peek: Peek): bigint | undefined =>
  withPipeAddress((address) => {
    const object = peek(address, PIPE_BYTES)
    for (let at = 0; at < PIPE_BYTES; at += 8) {
      const offset = Number(object.readBigUInt64LE(at) - address)
      if (offset <= at || offset + HANDLE.queue > PIPE_BYTES) continue
      if (object.readInt32LE(offset + HANDLE.type) === UV_NAMED_PIPE)
        return object.readBigUInt64LE(offset + HANDLE.loop)
    }
    return undefined
  })

/** libuv appends each new handle to a list, so the child's is among the last. */
const findProcess = (peek: Peek, pid: number): bigint | undefined => {
  loop ??= findLoop(peek)
  if (loop === undefined) return undefined
  let link = peek(loop + BigInt(LOOP.newestHandle), 8).readBigUInt64LE()
  for (let left = 16; left > 0; left--) {
    const address = link - BigInt(HANDLE.queue)
    const handle = peek(address, PROCESS.size)
    if (handle.readInt32LE(HANDLE.type) === UV_PROCESS && handle.readInt32LE(PROCESS.pid) === pid) return address
    link = handle.readBigUInt64LE(HANDLE.queue + 8)
  }
  return undefined
}

/**
 * Call it in the turn of the spawn, and its result once, from the `exit` event. That gives `undefined` where the status
 * cannot be read.
 */
export const trackStatus = (pid: number): (() => number | undefined) => {
  const fd = memory?.fd ?? (IS_KNOWN_LAYOUT ? attempt(() => openSync("/proc/self/mem", "r")) : undefined)
  if (typeof fd !== "number") return () => undefined
  const opened = (memory ??= { fd, users: 0 })
  opened.users++
  const peek: Peek = (address, length) => {
    const bytes = Buffer.alloc(length)
    readSync(fd, bytes, 0, length, address)
    return bytes
  }
  const address = attempt(() => findProcess(peek, pid))
  return () => {
    const handle = typeof address === "bigint" ? attempt(() => peek(address, PROCESS.size)) : undefined
    if (--opened.users === 0) {
      closeSync(fd)
      memory = undefined
    }
    if (handle === undefined || isFailure(handle) || handle.readInt32LE(PROCESS.pid) !== pid) return undefined
    return handle.readInt32LE(PROCESS.status)
  }
}
