/** What the bridges to `Socket` and `SocketServer` share on both majors of Effect. */
import * as Effect from "#effect/Effect"
import type { ByteStream } from "../ByteStream.ts"
import { firstOf } from "../driver/race.ts"
import * as Args from "../internal/arguments.ts"
import { Call } from "../internal/call.ts"
import type { SocketOptions } from "../UvPlatform.ts"

export const connectCall = new Call("connect", ["EINVAL", "ETIMEDOUT"])
export const listenCall = new Call("listen", ["EINVAL"])
const closeCall = new Call("close", ["ECONNABORTED"])

/** WebSocket's code, which `Socket` uses for every transport. */
export const NORMAL_CLOSURE = 1000

/** The cause that a reader gets after a `CloseEvent` with a higher code. */
export const abortedBy = (code: number): unknown =>
  closeCall.error("ECONNABORTED", undefined, `closed with code ${code}`)

export interface Settings {
  readonly maxPendingHandlers: number
  readonly handlerTimeout: number
  readonly openTimeout: number
}

export const settingsOf = (options: SocketOptions): Settings => {
  const { handlerTimeout = 5000, maxPendingHandlers = 1024, openTimeout = Infinity } = Args.record("options", options)
  return {
    maxPendingHandlers: Args.limit("maxPendingHandlers", maxPendingHandlers, 1),
    handlerTimeout: Args.millis("handlerTimeout", handlerTimeout),
    openTimeout: Args.millis("openTimeout", openTimeout)
  }
}

export const withOpenTimeout = <E, R>(
  open: Effect.Effect<ByteStream, E, R>,
  { openTimeout }: Settings
): Effect.Effect<ByteStream, unknown, R> =>
  openTimeout === Infinity
    ? open
    : firstOf<ByteStream, unknown, R>([
        open,
        Effect.flatMap(Effect.sleep(openTimeout), () =>
          connectCall.fail("ETIMEDOUT", undefined, `openTimeout is ${openTimeout} ms`)
        )
      ])
