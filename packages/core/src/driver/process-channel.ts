/**
 * The port for the channel of messages between a parent and its child.
 *
 * @module
 */
import { type Callback, Failure } from "./failure.ts"
import type { HandleDriver } from "./handle.ts"
import type { Parcel, Passed } from "./transfer.ts"

/** How messages are written: as by `structuredClone`, or as JSON. */
export type Serialization = "advanced" | "json"

/** The failure for a message that is longer than the limit. */
export const tooLong = (how: "sent" | "received", maxBytes: number): Failure =>
  new Failure(
    "EMSGSIZE",
    how === "sent"
      ? `the message is longer than maxMessageBytes, ${maxBytes}`
      : `the peer began a message longer than maxMessageBytes, ${maxBytes}, and was disconnected`
  )

/** What a channel tells core. */
export interface ChannelEvents {
  /** `bytes` is about how long the message was on its way. */
  onMessage(message: unknown, parcel: Parcel | undefined, bytes?: number): void
  /** `isPeerReady` has become true. */
  onReady(): void
  /** Nothing more arrives or can be sent, and a pending `send` does not answer. */
  onEnd(failure: Failure | undefined): void
}

/** One end of a channel. It reads from the start. */
export interface ChannelDriver extends HandleDriver {
  /** False while the peer would mishandle a message. */
  readonly isPeerReady: boolean
  /** Called once, in the turn in which the driver was made. */
  attach(events: ChannelEvents): void
  /**
   * Called once, before `attach`. A longer message fails `send` with `tooLong`, and nothing of it is sent. One that
   * begins to arrive ends the channel with `tooLong`, after the messages before it, and is not buffered.
   */
  limit?(maxBytes: number): void
  /** While on, it reads no more from the kernel. Messages that it has read may still be delivered. */
  hold(on: boolean): void
  /**
   * Copies the message during the call; one that cannot be copied is `EINVAL`. It answers when the kernel has all of
   * it, and if it has a handle, when the peer has that. Core sends nothing else meanwhile.
   */
  send(message: unknown, handle: Passed | undefined, done: Callback): void
}
