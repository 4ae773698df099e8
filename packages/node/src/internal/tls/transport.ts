import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import * as Fibers from "@effect-uv/core/major/fibers"
import * as Runtime from "@effect-uv/core/major/runtime"
import type * as Clock from "effect/Clock"
import { setImmediate } from "node:timers"
import type * as tls from "node:tls"
import { Wire } from "../duplex/wire.ts"

/** Node takes a turn of its loop for each write over a Duplex. A close allows for the last data and `close_notify`. */
const CLOSING_TURNS = 8

const turn = Fibers.wait<void>((resume) => void setImmediate(() => resume(Effect.void)))

/** The stream below a `TLSSocket`, and the fiber that carries its records. */
export class Transport {
  readonly wire: Wire
  readonly label: string
  /** Whether the stream below ended before the peer's `close_notify`. */
  isTruncated = false
  private readonly stream: ByteStream
  private readonly runFork: <A>(effect: Effect.Effect<A>) => Fiber.Fiber<A>
  private readonly carrier: Fiber.Fiber<void>

  constructor(stream: ByteStream, runtime: Runtime.Runtime, clock: Clock.Clock) {
    this.stream = stream
    this.label = `TLS over ${stream.type} ${(stream as { readonly label?: string }).label ?? ""}`.trim()
    // With no buffer between them, a read that fails cannot overtake records that came before it.
    this.wire = new Wire(clock, { allowHalfOpen: true, readableHighWaterMark: 0 })
    this.runFork = (effect) => Runtime.runFork(runtime, effect)
    this.carrier = this.runFork(Effect.interruptible(this.wire.run(Effect.succeed(stream))))
  }

  /** Node tells both kinds of end by `push(null)`, so only their order shows which this one is. */
  watchEnd(socket: tls.TLSSocket): void {
    let hasEnded = false
    const push = socket.push.bind(socket)
    socket.push = (chunk: unknown, encoding?: BufferEncoding) => {
      hasEnded ||= chunk === null
      return push(chunk, encoding)
    }
    this.wire.prependOnceListener("end", () => (this.isTruncated = !hasEnded))
  }

  setRef(on: boolean): void {
    this.runFork(on ? this.stream.ref : this.stream.unref)
  }

  /** Lets an alert leave, and closes the stream. */
  get abandon(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.wire.destroy()
      return Effect.andThen(Fiber.await(this.carrier), this.stream.close)
    })
  }

  /** Sends what the stream below takes without waiting for the peer, and closes it. */
  close(socket: tls.TLSSocket, isWhole: boolean, done: () => void): void {
    // `close_notify` tells the peer that nothing is missing.
    if (isWhole && !socket.destroyed) socket.end()
    const linger = (turns: number): Effect.Effect<void> =>
      Effect.suspend(() =>
        turns === 0 || socket.destroyed || socket.writableFinished
          ? Effect.void
          : Effect.andThen(turn, linger(turns - 1))
      )
    const destroy = Effect.sync(() => socket.destroy())
    this.runFork(Effect.all([linger(CLOSING_TURNS), destroy, this.abandon])).addObserver(done)
  }
}
