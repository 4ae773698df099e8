import type { ChildProcess, SendHandle, Serializable } from "node:child_process"
import { setImmediate } from "node:timers"
import { type Callback, Failure, isFailure } from "@effect-uv/core/driver/failure"
import { type ChannelDriver, type ChannelEvents, tooLong } from "@effect-uv/core/driver/process-channel"
import type { Passed } from "@effect-uv/core/driver/transfer"
import { toFailure } from "../internal/failure.ts"
import { type ChannelTap, tapChannel } from "../internal/socket-handle.ts"
import { FrameMeter, PREFIX_BYTES } from "./process-frames.ts"
import { incoming, outgoing } from "./process-handles.ts"

/** A forked child's first message. Node keeps the prefix from `message` listeners. */
export const READY = "NODE_EFFECT_UV_READY"

/** A `ChildProcess`, or `process` in a child. */
export type Endpoint = Pick<ChildProcess, "channel" | "connected" | "disconnect" | "send"> & NodeJS.EventEmitter

const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown))

/** A channel driver over Node's own, so that any Node program can be the peer. */
export class NodeChannel implements ChannelDriver {
  isPeerReady: boolean
  private readonly endpoint: Endpoint
  private readonly tap: ChannelTap | undefined
  private events: ChannelEvents | undefined = undefined
  private meter: FrameMeter | undefined = undefined
  private maxBytes = Infinity
  /** Set during our own call of `send`. Messages that others send on the same channel are not measured. */
  private isSending = false
  private isHeld = false
  private failure: Failure | undefined = undefined
  /** Ends the send that is under way. */
  private land: Callback | undefined = undefined

  /** Until a child listens, Node keeps its messages badly: sockets begin to read, and a disconnect drops them all. */
  constructor(endpoint: Endpoint, awaitsReady: boolean) {
    this.endpoint = endpoint
    this.isPeerReady = !awaitsReady
    this.tap = tapChannel(endpoint, {
      onRead: (bytes) => this.measure(bytes),
      onWrite: (data) => {
        const size = typeof data === "string" ? Buffer.byteLength(data) - 1 : data.length - PREFIX_BYTES
        if (this.isSending && size > this.maxBytes) throw tooLong("sent", this.maxBytes)
      },
      onEnd: (thrown) =>
        this.end(thrown === undefined ? undefined : new Failure("EPROTO", `not a message: ${messageOf(thrown)}`))
    })
    endpoint.on("message", (message: unknown, object: unknown) => {
      const parcel = object ? incoming(object) : undefined
      if (this.events === undefined) parcel?.discard()
      else this.events.onMessage(message, parcel, this.meter?.takeFinished())
    })
    endpoint.on("internalMessage", ({ cmd }: { readonly cmd: string }) => this.onInternal(cmd))
    endpoint.once("disconnect", () => this.end(undefined))
    if (!endpoint.connected) this.end(undefined)
  }

  attach(events: ChannelEvents): void {
    this.events = events
  }

  limit(maxBytes: number): void {
    if (this.tap === undefined) return
    this.maxBytes = maxBytes
    // Node 20 reads a length as a signed number.
    this.meter = new FrameMeter(this.tap.serialization, Math.min(maxBytes, 2 ** 31 - 1))
    for (const bytes of this.tap.unfinished) this.meter.scan(bytes)
  }

  hold(on: boolean): void {
    if (on !== this.isHeld && this.endpoint.channel) this.tap?.hold(on)
    this.isHeld = on
  }

  send(message: unknown, handle: Passed | undefined, done: Callback): void {
    const lent = handle && outgoing(handle)
    if (isFailure(lent)) return done(lent)
    const land: Callback = (result) => {
      if (this.land !== land) return
      this.land = undefined
      lent?.release()
      if (this.events !== undefined) done(result)
    }
    this.land = land
    const onWritten = (error: Error | null): void => {
      if (error === null) return lent === undefined ? land(undefined) : undefined
      const failure = toFailure(error)
      land(["ECONNRESET", "UNKNOWN"].includes(failure.code) ? new Failure("EPIPE") : failure)
    }
    try {
      this.isSending = true
      this.endpoint.send(message as Serializable, lent?.object as SendHandle, { keepOpen: true }, onWritten)
    } catch (thrown) {
      land(isFailure(thrown) ? thrown : new Failure("EINVAL", `message cannot be copied: ${messageOf(thrown)}`))
    } finally {
      this.isSending = false
    }
  }

  setRef(on: boolean): void {
    // Bun's channel has neither method.
    this.endpoint.channel?.[on ? "ref" : "unref"]?.()
  }

  close(done: () => void): void {
    // Node puts a disconnect off until a receipt, or the rest of a message, has come.
    this.hold(false)
    this.setRef(false)
    this.events = undefined
    this.land?.(undefined)
    if (this.endpoint.connected) this.endpoint.disconnect()
    process.nextTick(done)
  }

  private measure(bytes: Uint8Array): number | undefined {
    const accepted = this.meter?.scan(bytes)
    if (accepted !== undefined) this.failure ??= tooLong("received", this.maxBytes)
    return accepted
  }

  private onInternal(cmd: string): void {
    if (cmd === "NODE_HANDLE_ACK") this.land?.(undefined)
    if (cmd === "NODE_HANDLE_NACK") this.land?.(new Failure("EMFILE", "the peer had no descriptor for the handle"))
    if (cmd !== READY) return
    this.isPeerReady = true
    this.events?.onReady()
  }

  /** Node delivers the messages of a read over the next few ticks. */
  private end(failure: Failure | undefined): void {
    this.failure ??= failure
    setImmediate(() => this.events?.onEnd(this.failure))
  }
}
