/** A table of high scores, and the contracts that it shares with Client.hx. */
import * as Remoting from "@effect-uv/core/Remoting"
import * as RemotingContract from "@effect-uv/core/RemotingContract"
import * as Tcp from "@effect-uv/core/Tcp"
import * as Effect from "#effect/Effect"
import * as Schema from "#effect/Schema"

const PLACES = 100

const Player = Schema.NonEmptyString.pipe(Schema.check(Schema.isMaxLength(16)))
const Entry = Schema.Struct({ player: Player, points: Schema.Int })
const Count = Schema.Int.pipe(Schema.check(Schema.isBetween({ minimum: 1, maximum: 20 })))

export const Server = RemotingContract.make({
  scores: {
    submit: RemotingContract.method({ args: Schema.Tuple([Entry]), success: Schema.Int }),
    top: RemotingContract.method({ args: Schema.Tuple([Count]), success: Schema.Array(Entry) })
  }
})

export const Game = RemotingContract.make({
  screen: { show: RemotingContract.method({ args: Schema.Tuple([Schema.String]) }) }
})

/** Serves one table to every connection until the scope closes, and gives the address. */
export const listen = Effect.fnUntraced(function* (port: number) {
  let table: ReadonlyArray<typeof Entry.Type> = []
  const objects = RemotingContract.implement(Server, {
    scores: {
      submit: (entry) =>
        Effect.gen(function* () {
          const rank = table.filter(({ points }) => points >= entry.points).length + 1
          table = table.toSpliced(rank - 1, 0, entry).slice(0, PLACES)
          const game = RemotingContract.client(Game, yield* Remoting.Peer)
          if (rank === 1) yield* Effect.catch(game.screen.show(`a new record, ${entry.points}`), Effect.logDebug)
          return rank
        }),
      top: (count) => table.slice(0, count)
    }
  })
  const server = yield* Tcp.listen({ port, noDelay: true })
  yield* Effect.forkScoped(server.serve((socket) => Remoting.serve(socket, { objects })))
  return server.address
})
