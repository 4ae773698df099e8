/** A socket of messages. The kernel's queues are its only ones: it sends and receives for the fiber whose turn it is. */
import * as Effect from "#effect/Effect"
import * as Option from "#effect/Option"
import * as Streams from "#major/streams"
import type { Data } from "../../ByteStream.ts"
import { Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { Message, MessageDriver } from "../../driver/pipe.ts"
import type { Passed } from "../../driver/transfer.ts"
import type * as Pipe from "../../Pipe.ts"
import type { UvError } from "../../UvError.ts"
import * as Args from "../arguments.ts"
import { toBytes } from "../data.ts"
import { DescriptorBase, type Origin } from "../handle.ts"
import { type BufferError, getCall, setCall } from "../socket.ts"
import { recover, until } from "../wait-queue.ts"
import * as calls from "./calls.ts"

/** Throws a `BadArgument`. The default holds the longest message under Linux's default send buffer. */
export const maxMessageBytes = (options: Pipe.MessageOptions): number =>
  Args.integer("maxDatagramBytes", Args.record("options", options).maxDatagramBytes ?? 256 * 1024, 1, 4 * 1024 * 1024)

const mustWait = (result: unknown): boolean => isFailure(result) && result.code === "EAGAIN"

export class MessageSocket extends DescriptorBase implements Pipe.MessageSocket {
  protected readonly driver: MessageDriver
  private readonly maxBytes: number
  private readonly senders = this.makeQueue(calls.send)
  private readonly receivers = this.makeQueue(calls.receive)
  /** What the kernel gave for a receiver that has yet to take it. */
  private next: Result<Message> | undefined = undefined
  private awaitsMessage = false
  private awaitsRoom = false

  constructor(origin: Origin, driver: MessageDriver, maxBytes: number) {
    super("pipe", origin)
    this.driver = driver
    this.maxBytes = maxBytes
    driver.attach(() => this.lookAgain())
  }

  get label(): string {
    return "message socket"
  }

  get passed(): Passed {
    return { kind: "pipeMessages", driver: this.driver }
  }

  beforeLend(): Failure | undefined {
    if (!this.receivers.isEmpty) return new Failure("EBUSY", "a fiber is receiving on the handle to send")
    return this.next && new Failure("EBUSY", "the handle to send holds a message that was not received")
  }

  send(data: Data): Effect.Effect<void, Pipe.SendError> {
    const queued = this.attempt(calls.send, () => {
      const bytes = toBytes(data)
      let outcome: boolean | Pipe.SendError = false
      const poll = (): boolean | Pipe.SendError => {
        if (outcome !== false || this.awaitsRoom) return outcome
        const result = this.sendNow(bytes)
        if (mustWait(result)) this.want(this.awaitsMessage, true)
        else outcome = isFailure(result) ? calls.send.error(result) : true
        return outcome
      }
      return Effect.onInterrupt(this.senders.run(until(poll)), () => Effect.sync(() => this.lookAgain()))
    })
    return Effect.flatten(queued)
  }

  trySend(data: Data): Effect.Effect<number, Pipe.SendError | UvError<"EAGAIN">> {
    return this.attempt(calls.trySend, () => {
      const bytes = toBytes(data)
      const result = this.senders.isEmpty ? this.sendNow(bytes) : new Failure("EAGAIN")
      return isFailure(result) ? result : bytes.length
    })
  }

  get receive(): Effect.Effect<Message, Pipe.ReceiveError> {
    const poll = (): boolean | Pipe.ReceiveError => {
      if (this.next === undefined && !this.awaitsMessage) {
        const result = this.driver.tryReceive(this.maxBytes)
        if (mustWait(result)) this.want(true, this.awaitsRoom)
        else this.next = result
      }
      return isFailure(this.next) ? calls.receive.error(this.next) : this.next !== undefined
    }
    const take = (): Message => {
      const message = this.next as Message
      this.next = undefined
      this.meter.read(message.data.length)
      return message
    }
    return recover(this.receivers.run({ poll, take, abandon: () => this.lookAgain() }, "receive"), (error) => {
      if (isFailure(this.next)) this.next = undefined
      this.lookAgain()
      return Effect.fail(error)
    })
  }

  get stream(): Pipe.MessageSocket["stream"] {
    return Streams.repeat(
      Effect.mapError(this.receive, (error) => (error._tag === "EOF" ? Option.none() : Option.some(error)))
    )
  }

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

  protected get active(): boolean {
    return this.awaitsMessage || this.awaitsRoom
  }

  private sendNow(bytes: Uint8Array): Result<void> {
    const result = this.driver.trySend(bytes)
    if (!isFailure(result)) this.meter.wrote(bytes.length)
    return result
  }

  private want(message: boolean, room: boolean): void {
    this.awaitsMessage = message
    this.awaitsRoom = room
    this.driver.want(message, room)
  }

  /** Lets the first of each queue ask the kernel again. Only those that still have to wait keep the socket watched. */
  private lookAgain(): void {
    if (this.closing) return
    this.want(false, false)
    this.senders.signal()
    this.receivers.signal()
  }
}
