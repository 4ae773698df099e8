/** A message on a simulated IPC channel. */
import { Failure, type Result } from "@effect-uv/core/driver/failure"
import type { Serialization } from "@effect-uv/core/driver/process-channel"
import * as Inspectable from "effect/Inspectable"
import { Description } from "../descriptors.ts"

/** A message up to this size is spelt out in the trace. */
const SHOWN_BYTES = 4096

const encoder = new TextEncoder()

/** It is a description so that the kernel carries it, and drops it with the bytes if the reader goes. */
export class Letter extends Description {
  readonly canRead = false
  readonly canWrite = false
  readonly content: unknown
  /** What stands for it in the socket's buffer. Never empty. */
  readonly bytes: Uint8Array
  /** What counts against a limit: the length that it would about have on Node, without its prefix or newline. */
  readonly size: number
  /** It answers a handle: with nothing, or with the failure to take it. */
  readonly isReceipt: boolean

  constructor(content: unknown, bytes: Uint8Array, isReceipt: boolean, size = bytes.length - 1) {
    super()
    this.content = content
    this.bytes = bytes
    this.size = size
    this.isReceipt = isReceipt
  }

  protected destroy(): void {}
}

/** V8 writes a string with two bytes for each unit, unless all of it is Latin-1. */
const textBytes = (text: string): number => (/[\u0100-\uffff]/.test(text) ? 2 : 1) * text.length

/** About the bytes that V8 writes for a value. */
const sizeOf = (root: unknown, bytesOf = (text: string): number => text.length): number => {
  const seen = new Set<unknown>()
  const values = [root]
  let size = 0
  for (const value of values) {
    size += typeof value === "string" ? bytesOf(value) + 2 : 4
    if (typeof value !== "object" || value === null || seen.has(value)) continue
    seen.add(value)
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) size += value.byteLength
    else
      for (const inner of value instanceof Map || value instanceof Set ? value : Object.values(value))
        values.push(inner)
  }
  return size
}

/** Copies a message. */
export const seal = (message: unknown, serialization: Serialization): Result<Letter> => {
  try {
    if (serialization === "json") {
      const text = JSON.stringify(message)
      return new Letter(JSON.parse(text), encoder.encode(`${text}\n`), false)
    }
    const copy = structuredClone(message)
    const size = sizeOf(copy)
    const bytes =
      size > SHOWN_BYTES ? new Uint8Array(size) : encoder.encode(`${Inspectable.toStringUnknown(copy, 0)}\n`)
    return new Letter(copy, bytes, false, sizeOf(copy, textBytes))
  } catch (thrown) {
    return new Failure("EINVAL", `message cannot be copied: ${(thrown as Error).message}`)
  }
}

export const receipt = (failure: Failure | undefined): Letter =>
  new Letter(failure, encoder.encode(failure === undefined ? "NODE_HANDLE_ACK\n" : "NODE_HANDLE_NACK\n"), true)
