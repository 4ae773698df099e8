/** The `Fs` service, and how a call by path is made through it. */
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Fibers from "#major/fibers"
import { type Callback, isFailure } from "../../driver/failure.ts"
import type { FsDriver } from "../../driver/fs.ts"
import type * as UvError from "../../UvError.ts"
import type { Call } from "../call.ts"
import { loopOf, type LoopService, type Service } from "../loop.ts"
import * as check from "./arguments.ts"

/** The file system. */
export class Fs extends Context.Service<Fs, Service<FsDriver>>()("@effect-uv/core/Fs") {}

/** The way to make a call, once a thread is free for it. */
export type Start<A> = (done: Callback<A>) => void

/** How long an interrupted fiber waits for a started call to be undone. An `open` of a FIFO may never end. */
export const UNDO_GRACE_MS = 250

/**
 * A call by path. `prepare` checks the other arguments and returns the way to start it. If the fiber is interrupted,
 * a call that has not started never does, and one that has is left to finish.
 */
export const request = <A, C extends UvError.Code>(
  call: Call<C>,
  target: { readonly path: string; readonly dest?: string },
  prepare: (driver: FsDriver) => Start<A>
): Effect.Effect<A, UvError.UvError<C | "UNKNOWN">, Fs> =>
  Effect.contextWith((context: Context.Context<Fs>) => {
    const service = Context.get(context, Fs)
    const checked = call.check(() => {
      check.path("path", target.path, service.driver)
      if ("dest" in target) check.path("the second path", target.dest, service.driver)
      return prepare(service.driver)
    })
    return Effect.flatMap(checked, (start) =>
      call.async<A>(
        (done) => loopOf(context, service).pool.submit("fs", `${call.syscall} ${target.path}`, start, done),
        target
      )
    )
  })

/** `request` for a path as the user gave it. `prepare` is given its string. */
export const byPath = <A, C extends UvError.Code>(
  call: Call<C>,
  given: string | Uint8Array,
  prepare: (driver: FsDriver, path: string) => Start<A>
): Effect.Effect<A, UvError.UvError<C | "UNKNOWN">, Fs> => {
  const path = check.named(given)
  return request(call, { path }, (driver) => prepare(driver, path))
}

/** `byPath` for the calls that take two paths and nothing else. */
export const byPaths = <C extends UvError.Code>(
  call: Call<C>,
  method: "link" | "rename" | "symlink",
  first: string | Uint8Array,
  second: string | Uint8Array
): Effect.Effect<void, UvError.UvError<C | "UNKNOWN">, Fs> => {
  const [path, dest] = [check.named(first), check.named(second)]
  return request(call, { path, dest }, (driver) => (done: Callback) => driver[method](path, dest, done))
}

/**
 * A call that opens something, for an uninterruptible region: `restore` makes only the wait interruptible, and what is
 * opened for a fiber that has left is closed.
 */
export const opening = <A extends { close(done: Callback): void }, C extends UvError.Code>(
  call: Call<C>,
  path: string,
  loop: LoopService,
  restore: <B, E>(effect: Effect.Effect<B, E>) => Effect.Effect<B, E>,
  start: Start<A>
): Effect.Effect<A, UvError.UvError<C | "UNKNOWN">> =>
  Effect.suspend(() => {
    let answer: Parameters<Callback<A>> | undefined
    let onAnswer = (): void => {}
    let withdraw = (): boolean => true

    const wait = Fibers.wait<void>((resume) => {
      onAnswer = () => resume(Effect.void)
      withdraw = loop.pool.submit<A>("fs", `${call.syscall} ${path}`, start, (result) => {
        answer = [result]
        onAnswer()
      })
    })

    const undo = Fibers.wait<void>((resume) => {
      if (answer === undefined && withdraw()) return resume(Effect.void)
      const grace = loop.driver.timers.set(UNDO_GRACE_MS, () => resume(Effect.void))
      const finish = (): void => {
        grace.cancel()
        resume(Effect.void)
      }
      onAnswer = () => {
        const [result] = answer!
        if (isFailure(result)) finish()
        else result.close(finish)
      }
      if (answer !== undefined) onAnswer()
    })

    return Effect.flatMap(
      Effect.onError(restore(wait), () => undo),
      () => call.from(answer![0], { path })
    )
  })
