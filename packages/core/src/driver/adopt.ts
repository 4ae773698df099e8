/**
 * Makes handles of what was opened elsewhere: a runtime's own socket, or a stream that is not the kernel's, such as TLS.
 *
 * @module
 */
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import type * as ByteStream from "../ByteStream.ts"
import { acquireOn } from "../internal/acquire.ts"
import * as Args from "../internal/arguments.ts"
import { Call, type ErrorOf } from "../internal/call.ts"
import { LayeredStream } from "../internal/layered-stream.ts"
import { Loop, type LoopService } from "../internal/loop.ts"
import { streamSettings } from "../internal/stream/options.ts"
import { adopter } from "../internal/transfer/adopt.ts"
import type * as Transfer from "../Transfer.ts"
import type { Callback, Cancel } from "./failure.ts"
import type { StreamDriver } from "./stream.ts"
import type { Parcel, Passed } from "./transfer.ts"

const adoptCall = new Call("open", [
  "EADDRINUSE",
  "ECONNREFUSED",
  "ECONNRESET",
  "EINVAL",
  "ENOTCONN",
  "EPIPE",
  "ETIMEDOUT"
])

/** What adopting can fail with. */
export type AdoptError = ErrorOf<typeof adoptCall>

/** A stream that cannot tell at once whether bytes have left the process. Only its `write` can. */
export interface LayeredDriver extends Omit<StreamDriver, "tryWrite" | "fileno" | "close"> {
  /** What it is, in a few words. */
  readonly label: string
  /** Starts to send what it has room for, and returns the count. Nobody hears how that ends. `bytes` is only lent. */
  offer: StreamDriver["tryWrite"]
  /** As any handle's. `isWhole` says that it was given every byte that was written, and that no scope has failed. */
  close(done: () => void, isWhole: boolean): void
}

type Restore = <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>

const loopIn = (context: Context.Context<never>): LoopService => Context.getUnsafe(context, Loop)

/**
 * A `ByteStream` of type `stream` over the driver that `open` gives, with the driver's `facts` as further properties.
 * `open` runs after the options have been checked, and can be interrupted only within `restore`.
 */
export const adoptStream = <Facts extends object, E, R>(
  span: string,
  options: ByteStream.Options,
  open: (restore: Restore) => Effect.Effect<{ readonly driver: LayeredDriver; readonly facts: Facts }, E, R>
): Effect.Effect<
  ByteStream.ByteStream & Facts,
  E | Extract<AdoptError, { readonly _tag: "EINVAL" | "UNKNOWN" }>,
  R | Loop | Scope.Scope
> =>
  acquireOn(span, loopIn, ({ origin, restore }) =>
    Effect.flatMap(
      new Call("open", ["EINVAL"]).check(() => streamSettings(Args.record("options", options))),
      (settings) =>
        Effect.map(open(restore), ({ driver, facts }) =>
          Object.assign(new LayeredStream(origin, driver, settings), facts)
        )
    )
  )

/**
 * The handle for a socket or a server. `ready` waits until it can be taken over, and may be interrupted. `take` then
 * does so, in the step that ties the handle to the scope.
 */
export const adoptSocket = <K extends Passed["kind"]>(
  span: string,
  options: Transfer.Options,
  ready: (done: Callback) => Cancel | void,
  take: () => Extract<Passed, { readonly kind: K }>
): Effect.Effect<Transfer.Handles[K], AdoptError, Loop | Scope.Scope> =>
  acquireOn(span, loopIn, ({ origin, restore }) =>
    Effect.gen(function* () {
      const adopt = yield* adoptCall.check(() => adopter(options))
      yield* restore(adoptCall.async(ready))
      return yield* adoptCall.from(adopt({ open: take } as unknown as Parcel, origin))
    })
  ) as Effect.Effect<never, AdoptError, Scope.Scope>
