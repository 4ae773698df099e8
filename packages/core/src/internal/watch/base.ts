import * as Effect from "#effect/Effect"
import type { Failure } from "../../driver/failure.ts"
import type { FsDriver } from "../../driver/fs.ts"
import type { HandleDriver } from "../../driver/handle.ts"
import type * as UvError from "../../UvError.ts"
import type { Opening } from "../acquire.ts"
import type { Call } from "../call.ts"
import { HandleBase, type Origin } from "../handle.ts"
import { recover, type WaitQueue } from "../wait-queue.ts"
import { Probe } from "./probe.ts"

/** What both watchers share: a path, file calls of their own, and a start that takes time. */
export abstract class WatcherBase extends HandleBase {
  readonly path: string
  protected readonly driver: HandleDriver
  protected readonly probe: Probe
  protected readonly active = true
  /** What has to stop at the close. */
  protected readonly parts: Array<{ close(): void }> = []

  constructor(type: "fs_event" | "fs_poll", origin: Origin, path: string, fs: FsDriver) {
    super(type, origin)
    this.path = path
    this.probe = new Probe(fs, origin.loop)
    const keepAlive = origin.loop.driver.timers.set(Infinity, () => {})
    this.driver = {
      setRef: (on) => keepAlive.setRef(on),
      close: (done) => {
        keepAlive.cancel()
        for (const part of this.parts) part.close()
        this.probe.close(done)
      }
    }
  }

  get label(): string {
    return this.path
  }

  override get target(): UvError.Target {
    return { path: this.path }
  }

  /** Waits for `start`, and closes the watcher if that fails or is interrupted. */
  protected started<C extends UvError.Code>(
    call: Call<C>,
    restore: Opening["restore"],
    start: (done: (failure: Failure | undefined) => void) => void
  ): Effect.Effect<this, UvError.UvError<C | "UNKNOWN">> {
    return Effect.as(
      Effect.onError(restore(call.async<undefined>(start, this.target)), () => this.close),
      this
    )
  }
}

/** Takes the head of a queue, or fails with it if it stands for an error. An interrupted fiber leaves it either way. */
export const takeOrFail = <A, E extends object, F extends object>(
  waiters: WaitQueue<E>,
  peek: () => A | undefined,
  shift: () => void,
  errorOf: (item: A) => F | undefined
): Effect.Effect<A, E | F> =>
  Effect.suspend(() => {
    let failed: A | undefined
    const taken = waiters.run({
      poll: () => {
        const head = peek()
        const error = head === undefined ? undefined : errorOf(head)
        failed = error === undefined ? undefined : head
        return error ?? head !== undefined
      },
      take: () => {
        const head = peek()!
        shift()
        return head
      }
    })
    return recover(taken, (error) => {
      if (failed !== undefined && peek() === failed) shift()
      return Effect.fail(error as E | F)
    })
  })
