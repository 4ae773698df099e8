/**
 * The port for the channel of messages between a parent and its child.
 *
 * @module
 */
import type { Callback, Failure } from "./failure.ts"
import type { HandleDriver } from "./handle.ts"
import type { Parcel, Passed } from "./transfer.ts"

/** How messages are written: as by `structuredClone`, or as JSON. */
export type Serialization = "advanced" | "json"

/** What a channel tells core. */
export interface ChannelEvents {
  onMessage(message: unknown, parcel: Parcel | undefined): void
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
  /** While on, it reads no more from the kernel. Messages that it has read may still be delivered. */
  hold(on: boolean): void
  /**
   * Copies the message during the call; one that cannot be copied is `EINVAL`. It answers when the kernel has all of
   * it, and if it has a handle, when the peer has that. Core sends nothing else meanwhile.
   */
  send(message: unknown, handle: Passed | undefined, done: Callback): void
}
