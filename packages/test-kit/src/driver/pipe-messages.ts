import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { Message, MessageDriver } from "@effect-uv/core/driver/pipe"
import { grantedSize } from "../world/buffer-size.ts"
import type { MessageEnd } from "../world/pipe/messages.ts"
import { SimDescriptor } from "./descriptor.ts"

export class MessageConnection extends SimDescriptor<MessageEnd> implements MessageDriver {
  private listener = (): void => {}
  private wantsRead = false
  private wantsWrite = false

  attach(onReady: () => void): void {
    this.listener = onReady
  }

  want(readable: boolean, writable: boolean): void {
    this.wantsRead = readable
    this.wantsWrite = writable
    this.poll()
  }

  trySend(bytes: Uint8Array): Result<void> {
    return this.process.syscall("send") ?? this.description.send(bytes)
  }

  tryReceive(maxBytes: number): Result<Message> {
    const data = this.process.syscall("recvmsg") ?? this.description.receive()
    return isFailure(data) ? data : { data: data.slice(0, maxBytes), truncated: data.length > maxBytes }
  }

  /** Only programs outside this library would notice, and the simulator runs none. */
  setBlocking(_on: boolean): Result<void> {}

  bufferSize(direction: "send" | "receive"): Result<number> {
    return this.description.bufferSizes[direction]
  }

  setBufferSize(direction: "send" | "receive", bytes: number): Result<void> {
    this.description.bufferSizes[direction] = grantedSize(direction, bytes)
    this.description.notify()
  }

  protected get isReady(): boolean {
    return (this.wantsRead && this.description.canRead) || (this.wantsWrite && this.description.canWrite)
  }

  protected onReady(): void {
    this.listener()
  }
}
