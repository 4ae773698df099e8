/** The calls that open two handles at once. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { isFailure } from "../../driver/failure.ts"
import type { Ends } from "../../driver/pipe.ts"
import type * as Pipe from "../../Pipe.ts"
import type { Opening } from "../acquire.ts"
import * as Args from "../arguments.ts"
import type { HandleBase } from "../handle.ts"
import { adopter } from "../transfer/adopt.ts"
import * as calls from "./calls.ts"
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

const streams = (
  call: typeof calls.pair,
  { origin }: Opening,
  options: Pipe.SocketOptions & Pipe.BlockingOptions,
  make: (ipc: boolean) => Effect.Effect<Ends, Pipe.PairError>
): Effect.Effect<Second<PipeSocket>, Pipe.PairError, Scope.Scope> =>
  Effect.gen(function* () {
    const settings = yield* call.check(() => pipeSettings(options, adopter))
    const blocking = yield* call.check(() => blockingEnds(options))
    const ends = yield* make(settings.ipc)
    const [first, second] = [new PipeSocket(origin, ends[0], settings), new PipeSocket(origin, ends[1], settings)]
    const failure = ends.map((end, i) => blocking[i] && end.setBlocking(true)).find(isFailure)
    if (failure === undefined) return yield* tieFirst(first, second)
    yield* Effect.zipRight(first.close, second.close)
    return yield* call.fail(failure)
  })

export const streamPair = (
  service: Pipe.Service,
  opening: Opening,
  options: Pipe.PairOptions
): Effect.Effect<Second<PipeSocket>, Pipe.PairError, Scope.Scope> =>
  Effect.zipRight(
    calls.pair.check(() =>
      Args.oneOf("type", Args.record("options", options).type ?? "stream", ["stream", "dgram", "seqpacket"])
    ),
    streams(calls.pair, opening, options, (ipc) => calls.pair.async<Ends>((done) => service.driver.pair(ipc, done)))
  )

export const anonymous = (
  service: Pipe.Service,
  opening: Opening,
  options: Pipe.AnonymousOptions
): Effect.Effect<Second<PipeSocket>, Pipe.PairError, Scope.Scope> =>
  streams(calls.anonymous, opening, options, (ipc) =>
    ipc
      ? calls.anonymous.fail("EINVAL", undefined, "ipc needs a socket: use Pipe.pair")
      : calls.anonymous.from(service.driver.anonymous())
  )
