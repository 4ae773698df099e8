/** Open files, in the kernel's sense, and the table through which a process names them. */
import { Failure, type Result } from "@effect-uv/core/driver/failure"

/** Anything that a descriptor can name. It lives while any descriptor, or any message in flight, holds it. */
export abstract class Description {
  private holders = 0
  private watchers: ReadonlyArray<() => void> = []

  /** Whether a read would return at once, with data, an end or an error. */
  abstract get canRead(): boolean
  /** Whether a write would return at once. */
  abstract get canWrite(): boolean
  /** Whether the other end will write no more. */
  get isHungUp(): boolean {
    return false
  }

  /** Called when its last holder lets go. */
  protected abstract destroy(): void

  retain(): this {
    this.holders++
    return this
  }

  release(): void {
    if (--this.holders === 0) this.destroy()
  }

  /** Calls `watcher`, in the kernel, whenever `canRead` or `canWrite` may have changed. Returns the way to stop. */
  watch(watcher: () => void): () => void {
    this.watchers = [...this.watchers, watcher]
    return () => {
      this.watchers = this.watchers.filter((other) => other !== watcher)
    }
  }

  notify(): void {
    for (const watcher of this.watchers) watcher()
  }
}

/** A description that carries bytes: a TCP connection, a pipe, a terminal. */
export interface StreamDescription extends Description {
  readonly readable: boolean
  readonly writable: boolean
  /** Up to `max` bytes, which the caller may keep. It is empty at the end, and `undefined` if nothing has come. */
  read(max: number): Result<Uint8Array | undefined>
  /** Copies what fits, and gives the count: 0 when full. */
  write(bytes: Uint8Array): Result<number>
  shutdown(): Result<undefined>
}

/** 0, 1 and 2 are only ever given out by name. */
const FIRST_FREE = 3

export class DescriptorTable {
  limit: number
  private readonly open = new Map<number, Description>()
  /** No descriptor below this is free. */
  private lowest = FIRST_FREE

  constructor(limit: number) {
    this.limit = limit
  }

  get isFull(): boolean {
    while (this.open.has(this.lowest)) this.lowest++
    return this.lowest >= this.limit
  }

  get(fd: number): Description | undefined {
    return this.open.get(fd)
  }

  /** Holds `description` under the lowest free number. On `EMFILE` it is destroyed, unless something else holds it. */
  add(description: Description): Result<number> {
    if (this.isFull) {
      description.retain().release()
      return new Failure("EMFILE")
    }
    this.open.set(this.lowest, description.retain())
    return this.lowest
  }

  /** As `dup2`. */
  set(fd: number, description: Description): void {
    const previous = this.open.get(fd)
    this.open.set(fd, description.retain())
    previous?.release()
  }

  close(fd: number): void {
    const description = this.open.get(fd)
    this.open.delete(fd)
    if (fd >= FIRST_FREE && fd < this.lowest) this.lowest = fd
    description?.release()
  }

  closeAll(): void {
    for (const fd of [...this.open.keys()]) this.close(fd)
  }
}
