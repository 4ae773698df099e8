/** The calls that open two handles at once. */
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { isFailure } from "../../driver/failure.ts"
import type { Ends, MessageDriver } from "../../driver/pipe.ts"
import type * as Pipe from "../../Pipe.ts"
import type { Opening } from "../acquire.ts"
import * as Args from "../arguments.ts"
import type { HandleBase } from "../handle.ts"
import { adopter } from "../transfer/adopt.ts"
import * as calls from "./calls.ts"
import { maxMessageBytes, MessageSocket } from "./messages.ts"
import { pipeSettings } from "./options.ts"
import { PipeSocket } from "./socket.ts"

/** The second of two handles, which `acquire` ties to the scope. The first is tied to it already. */
export type Second<H> = H & { readonly pair: [H, H] }

const tieFirst = <H extends HandleBase>(first: H, second: H): Effect.Effect<Second<H>, never, Scope.Scope> =>
  Effect.as(
    Effect.flatMap(Effect.scope, (scope) => first.belongTo(scope)),
    Object.assign(second, { pair: [first, second] as [H, H] })
  )

/** Throws a `BadArgument`. */
const blockingEnds = (options: Pipe.BlockingOptions): readonly [boolean, boolean] => {
  const { blocking = false } = Args.record("options", options)
  const ends = typeof blocking === "boolean" ? ([blocking, blocking] as const) : blocking
  if (Array.isArray(ends) && ends.length === 2) return [0, 1].map((i) => Args.boolean("blocking", ends[i])) as never
  throw new Args.BadArgument("blocking", "true, false or one of them for each end", blocking)
}

const both = <D extends Pick<MessageDriver, "setBlocking">, H extends HandleBase>(
  call: typeof calls.pair,
  options: Pipe.BlockingOptions,
  open: () => Effect.Effect<readonly [D, D], Pipe.PairError>,
  wrap: (driver: D) => H
): Effect.Effect<Second<H>, Pipe.PairError, Scope.Scope> =>
  Effect.gen(function* () {
    const blocking = yield* call.check(() => blockingEnds(options))
    const ends = yield* open()
    const [first, second] = [wrap(ends[0]), wrap(ends[1])]
    const failure = ends.map((end, i) => blocking[i] && end.setBlocking(true)).find(isFailure)
    if (failure === undefined) return yield* tieFirst(first, second)
    yield* Effect.andThen(first.close, second.close)
    return yield* call.fail(failure)
  })

const refuseIpc = (options: object): void => {
  const { ipc = false } = options as Pipe.SocketOptions
  if (ipc !== false) throw new Args.BadArgument("ipc", "false on anything but a stream socket", ipc)
}

export const pair = (
  { driver }: Pipe.Service,
  { origin }: Opening,
  options: Pipe.PairOptions | Pipe.MessagePairOptions
): Effect.Effect<Second<PipeSocket> | Second<MessageSocket>, Pipe.PairError, Scope.Scope> =>
  Effect.flatten(
    calls.pair.check((): ReturnType<typeof pair> => {
      const type = Args.oneOf("type", Args.record("options", options).type ?? "stream", [
        "stream",
        "dgram",
        "seqpacket"
      ])
      if (type === "stream") {
        const settings = pipeSettings(options as Pipe.PairOptions, adopter)
        const open = () => calls.pair.async<Ends>((done) => driver.pair(settings.ipc, done))
        return both(calls.pair, options, open, (end) => new PipeSocket(origin, end, settings))
      }
      refuseIpc(options)
      const maxBytes = maxMessageBytes(options as Pipe.MessagePairOptions)
      const open = () => calls.pair.from(driver.messagePair(type))
      return both(calls.pair, options, open, (end) => new MessageSocket(origin, end, maxBytes))
    })
  )

export const anonymous = (
  { driver }: Pipe.Service,
  { origin }: Opening,
  options: Pipe.AnonymousOptions
): Effect.Effect<Second<PipeSocket>, Pipe.PairError, Scope.Scope> =>
  Effect.flatten(
    calls.anonymous.check(() => {
      const settings = pipeSettings(options, adopter)
      refuseIpc(options)
      const open = () => calls.anonymous.from(driver.anonymous())
      return both(calls.anonymous, options, open, (end) => new PipeSocket(origin, end, settings))
    })
  )
