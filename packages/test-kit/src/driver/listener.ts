import { isFailure } from "@effect-uv/core/driver/failure"
import type { ListenerDriver, ListenerEvents } from "@effect-uv/core/driver/stream"
import type { Description } from "../world/descriptors.ts"
import type { Process } from "../world/process.ts"
import { SimDescriptor } from "./descriptor.ts"

/** A description that queues connections. */
export interface Listening<S extends Description, A> extends Description {
  readonly address: A
  /** The next connection, which nothing holds yet. */
  accept(): S | undefined
}

/** A listener driver whose connections are `S` in the kernel and `C` to core. */
export class SimListener<S extends Description, C, A>
  extends SimDescriptor<Listening<S, A>>
  implements ListenerDriver<C, A>
{
  readonly address: A
  private readonly wrap: (fd: number, socket: S) => C
  private events: ListenerEvents<C> | undefined = undefined
  private isAccepting = true

  constructor(process: Process, fd: number, listener: Listening<S, A>, wrap: (fd: number, socket: S) => C) {
    super(process, fd, listener)
    this.address = listener.address
    this.wrap = wrap
  }

  attach(events: ListenerEvents<C>): void {
    this.events = events
    this.poll()
  }

  setAccepting(on: boolean): void {
    this.isAccepting = on
    this.poll()
  }

  protected get isReady(): boolean {
    return this.events !== undefined && this.isAccepting && this.description.canRead
  }

  protected onReady(): void {
    // Another process that shares the listener may have been first.
    const socket = this.isAccepting ? this.description.accept() : undefined
    if (socket === undefined) return
    socket.retain()
    const fd = this.process.syscall("accept") ?? this.process.open(socket)
    // With no descriptor for it the connection closes, as it does under libuv, which would otherwise spin.
    socket.release()
    if (isFailure(fd)) return this.events!.onError(fd)
    this.process.world.trace.note(this.process.host, "accept", () => `fd ${fd}`)
    this.events!.onConnection(this.wrap(fd, socket))
  }
}
