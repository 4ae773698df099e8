import { clearTimeout, setImmediate, setTimeout } from "node:timers"
import { type Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { ListenerDriver, ListenerEvents } from "@effect-uv/core/driver/stream"
import { close, dup, orClose, setNonBlocking } from "../native/fd.ts"
import { own, watchOwned } from "../native/owner.ts"
import { accept } from "../native/socket.ts"
import type { Watcher } from "../native/watcher.ts"
import { isBlocking } from "./fd-shared.ts"

/** How long to leave the listener alone after a failure that would otherwise come again at once. */
const REST_MILLIS = 100

/** Linux fails `accept` with an error that the new connection has met. It says nothing about the next one. */
const CONNECTION_ERRORS: ReadonlyArray<string> = [
  "EHOSTDOWN",
  "EHOSTUNREACH",
  "ENETDOWN",
  "ENETUNREACH",
  "ENONET",
  "EPROTO"
]

/** `accept` has no `MSG_DONTWAIT`. If a process that shares the socket has cleared `O_NONBLOCK`, it is set for the call. */
const acceptNow = (fd: number): Result<number> => {
  if (!isBlocking(fd, true)) return accept(fd)
  setNonBlocking(fd, true)
  const accepted = accept(fd)
  setNonBlocking(fd, false)
  return accepted
}

/** What a listener makes of its socket. */
export interface Accepting<C, A> {
  readonly address: A
  /** The most connections to take in one turn of the loop. */
  readonly burst: number
  /** After a failure the descriptor is still open. */
  wrap(fd: number): Result<C>
}

/** A listener driver on the native path, which accepts for itself. */
export class FdListener<C, A> implements ListenerDriver<C, A> {
  readonly address: A
  private readonly fd: number
  private readonly accepting: Accepting<C, A>
  private watcher!: Watcher
  private events: ListenerEvents<C> | undefined = undefined
  private rest: NodeJS.Timeout | undefined = undefined
  private hasRef = true
  private isAccepting = true
  /** Frees a descriptor that is kept in reserve, as in libuv, to turn a connection away with when there is no other. */
  private freeSpare: (() => void) | undefined = undefined

  private constructor(fd: number, accepting: Accepting<C, A>) {
    this.fd = fd
    this.accepting = accepting
    this.address = accepting.address
  }

  /** Takes over a socket that listens. After a failure the descriptor is still the caller's. */
  static make<C, A>(fd: number, accepting: Accepting<C, A>): Result<FdListener<C, A>> {
    const listener = new FdListener(fd, accepting)
    const watcher = watchOwned(fd, () => listener.onReady())
    if (isFailure(watcher)) return watcher
    listener.watcher = watcher
    listener.reserve()
    return listener
  }

  attach(events: ListenerEvents<C>): void {
    this.events = events
    this.update()
  }

  setAccepting(on: boolean): void {
    this.isAccepting = on
    this.update()
  }

  fileno(): number {
    return this.fd
  }

  setRef(on: boolean): void {
    this.hasRef = on
    for (const holder of [this.watcher, this.rest]) holder?.[on ? "ref" : "unref"]()
  }

  close(done: () => void): void {
    this.events = undefined
    clearTimeout(this.rest)
    this.watcher.close()
    this.freeSpare?.()
    setImmediate(done)
  }

  private reserve(): void {
    const spare = dup(this.fd)
    this.freeSpare = isFailure(spare) ? undefined : own(spare)
  }

  private update(): void {
    this.watcher.set({ readable: this.isAccepting && this.rest === undefined })
  }

  private onReady(): void {
    this.update()
    if (this.freeSpare === undefined) this.reserve()
    for (let taken = 0; taken < this.accepting.burst && this.isAccepting && this.events !== undefined; taken++) {
      const connection = orClose(acceptNow(this.fd), (fd) => this.accepting.wrap(fd))
      if (isFailure(connection)) return this.onFailure(connection)
      this.events.onConnection(connection)
    }
  }

  private onFailure(failure: Failure): void {
    // Another process that shares the listener was first, or the peer has given up.
    if (failure.code === "EAGAIN" || failure.code === "ECONNABORTED") return
    if (failure.code === "EMFILE" && this.freeSpare !== undefined) {
      this.freeSpare()
      const refused = acceptNow(this.fd)
      if (!isFailure(refused)) close(refused)
      this.reserve()
      // Linux looks for a descriptor before it looks for a connection.
      if (isFailure(refused) && refused.code === "EAGAIN") return
    } else if (!CONNECTION_ERRORS.includes(failure.code)) {
      this.rest = setTimeout(() => {
        this.rest = undefined
        this.update()
      }, REST_MILLIS)
      this.update()
      this.setRef(this.hasRef)
    }
    this.events?.onError(failure)
  }
}
