/** Sockets that a library opens from plain callbacks, and that `Tcp` carries. */
import * as Tcp from "@effect-uv/core/Tcp"
import * as UvError from "@effect-uv/core/UvError"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import type * as Scope from "#effect/Scope"
import * as Waiting from "#major/waiting"
import * as Clocks from "@effect-uv/core/major/clocks"
import type * as Clock from "effect/Clock"
import * as FiberSet from "effect/FiberSet"
import { addAbortSignal } from "node:stream"
import type { Dialer, DialerOptions, Target } from "../../NodeDuplex.ts"
import { NetSocket } from "./socket.ts"
import { type Done, Link } from "./wire.ts"

type Fork = (effect: Effect.Effect<void, never, Tcp.Tcp>) => Fiber.Fiber<void, unknown>

/** Where one connection goes, once `connect` has said so. */
interface Attempt {
  readonly hasTarget: Waiting.Latch
  target?: Target
}

class Dialling extends NetSocket {
  private readonly fork: Fork
  private readonly options: DialerOptions
  private attempt: Attempt = { hasTarget: Waiting.makeLatch() }
  /** Runs the idle timer until the connection is open and `run` takes that over. */
  private connectTimer: Fiber.Fiber<void, unknown> | undefined = undefined

  constructor(clock: Clock.Clock, fork: Fork, options: DialerOptions, allowHalfOpen: boolean) {
    super(clock, { allowHalfOpen })
    this.fork = fork
    this.options = options
    this.start()
  }

  /** The forms of `net.Socket`'s: `(options, listener?)` and `(port, host?, listener?)`. */
  connect(first: Target | number | string, ...rest: ReadonlyArray<unknown>): this {
    if (this.destroyed) this.restart()
    if (this.attempt.target !== undefined) {
      return this.destroy(UvError.make(this.connecting ? "EALREADY" : "EISCONN", { syscall: "connect" }))
    }
    const host = rest.find((each) => typeof each === "string")
    const listener = rest.find((each) => typeof each === "function")
    if (listener) this.once("connect", listener as () => void)
    this.attempt.target = typeof first === "object" ? first : { host, port: first }
    this.connecting = true
    Waiting.open(this.attempt.hasTarget)
    this.touch()
    this.watchConnect()
    return this
  }

  override setTimeout(millis: number, listener?: () => void): this {
    super.setTimeout(millis, listener)
    this.watchConnect()
    return this
  }

  override _destroy(error: Error | null, done: Done): void {
    this.stopConnectTimer()
    super._destroy(error, done)
  }

  private watchConnect(): void {
    if (this.connecting && this.timeout > 0) this.connectTimer ??= this.fork(Effect.interruptible(this.idle.run))
  }

  private stopConnectTimer(): void {
    if (this.connectTimer !== undefined) this.fork(Effect.asVoid(Fiber.interrupt(this.connectTimer)))
    this.connectTimer = undefined
  }

  private start(): void {
    const { attempt, link } = this
    const open = attempt.hasTarget.await.pipe(
      Effect.flatMap(() =>
        Tcp.connect({ noDelay: true, ...this.options, host: attempt.target!.host, port: Number(attempt.target!.port) })
      ),
      Effect.map((socket) => {
        if (!link.isDestroyed) this.onConnect(socket)
        return socket
      })
    )
    // After the scope has closed, the fiber ends before it begins.
    this.fork(Effect.interruptible(Effect.scoped(this.run(open)))).addObserver(() => link.isDestroyed || this.destroy())
  }

  /** As Node's does, a socket that has closed can connect again. */
  private restart(): void {
    this.link.stop()
    ;(this as unknown as { _undestroy(): void })._undestroy()
    this.link = new Link()
    this.attempt = { hasTarget: Waiting.makeLatch() }
    this.localAddress = this.localPort = this.remoteAddress = this.remotePort = undefined
    this.hasOpened = false
    this.timeout = 0
    this.idle.set(Infinity)
    this.start()
  }

  private onConnect(socket: Tcp.Socket): void {
    this.connecting = false
    this.stopConnectTimer()
    this.attach(socket)
    this.touch()
    this.emit("connect")
    this.emit("ready")
    if (!this.isPaused()) this.read(0)
  }
}

const dialerWith = (
  options: DialerOptions,
  prepare: (socket: Dialling, target: Target | undefined) => void
): Effect.Effect<Dialer, never, Tcp.Tcp | Scope.Scope> =>
  Effect.gen(function* () {
    const clock = yield* Clocks.current
    const fork = yield* FiberSet.makeRuntime<Tcp.Tcp>()
    return (target) => {
      const socket = new Dialling(clock, fork, options, Boolean(target?.allowHalfOpen))
      if (target !== undefined) socket.connect(target)
      prepare(socket, target)
      return socket
    }
  })

/** For users: as `net.connect`, with its `timeout` and `signal`. */
export const makeNetDialer = (options: DialerOptions): Effect.Effect<Dialer, never, Tcp.Tcp | Scope.Scope> =>
  dialerWith(options, (socket, target) => {
    if (target?.timeout) socket.setTimeout(target.timeout)
    if (target?.signal) addAbortSignal(target.signal, socket)
  })

/**
 * For the HTTP client, whose agents keep the timeout themselves. When a failed write is answered decides which fibers a
 * request wakes, and replay strings depend on that.
 */
export const makeDialer = (options: DialerOptions): Effect.Effect<Dialer, never, Tcp.Tcp | Scope.Scope> =>
  dialerWith(options, (socket) => (socket.ordersCallbacks = false))
