/** Sockets that a library opens from plain callbacks, and that `Tcp` carries. */
import * as Tcp from "@effect-uv/core/Tcp"
import type * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as FiberSet from "effect/FiberSet"
import type * as Scope from "effect/Scope"
import type { Dialer, DialerOptions, Target } from "../../NodeDuplex.ts"
import { Wire } from "./wire.ts"

class Dialling extends Wire {
  connecting = false
  private readonly target: Effect.Latch = Effect.unsafeMakeLatch()
  private address: Target | undefined = undefined

  constructor(clock: Clock.Clock) {
    super(clock, { allowHalfOpen: false })
  }

  /** The forms of `net.Socket`'s: `(options, listener?)` and `(port, host?, listener?)`. */
  connect(first: Target | number | string, ...rest: ReadonlyArray<unknown>): this {
    if (this.address !== undefined) return this.destroy(new Error("This socket has connected before: make a new one"))
    const host = rest.find((each) => typeof each === "string")
    const listener = rest.find((each) => typeof each === "function")
    if (listener) this.once("connect", listener as () => void)
    this.address = typeof first === "object" ? first : { host, port: first }
    this.connecting = true
    this.target.unsafeOpen()
    return this
  }

  open(options: DialerOptions): Effect.Effect<Tcp.Socket, Tcp.ConnectError, Tcp.Tcp | Scope.Scope> {
    return this.target.await.pipe(
      Effect.flatMap(() => Tcp.connect({ ...options, host: this.address!.host, port: Number(this.address!.port) })),
      Effect.ensuring(Effect.sync(() => (this.connecting = false))),
      Effect.tap((socket) => {
        this.noteAddresses(socket)
        this.emit("connect")
        this.emit("ready")
      })
    )
  }
}

export const makeDialer = (options: DialerOptions): Effect.Effect<Dialer, never, Tcp.Tcp | Scope.Scope> =>
  Effect.gen(function* () {
    const clock = yield* Effect.clock
    const runFork = yield* FiberSet.makeRuntime<Tcp.Tcp>()
    return (target) => {
      const socket = new Dialling(clock)
      const run = Effect.scoped(socket.run(socket.open({ noDelay: true, ...options })))
      // After the scope has closed, the fiber ends before it begins.
      runFork(Effect.interruptible(run)).addObserver(() => socket.destroy())
      return target === undefined ? socket : socket.connect(target)
    }
  })
