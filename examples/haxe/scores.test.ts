import { Remoting, RemotingContract, Tcp } from "@effect-uv/core"
import { Sim } from "@effect-uv/test-kit"
import { expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { Game, listen, Server } from "./scores.ts"

it.effect("ranks entries, and tells the game of each record", () =>
  Effect.gen(function* () {
    const shown = []
    const objects = RemotingContract.implement(Game, { screen: { show: (text) => void shown.push(text) } })
    const connection = yield* Remoting.attach(yield* Tcp.connect(yield* listen(0)), { objects })
    const { scores } = RemotingContract.client(Server, connection)
    expect(yield* Effect.forEach([5, 9, 7], (points) => scores.submit({ player: "red", points }))).toEqual([1, 1, 2])
    expect((yield* scores.top(2)).map(({ points }) => points)).toEqual([9, 7])
    expect(shown).toEqual(["a new record, 5", "a new record, 9"])
  }).pipe(Effect.scoped, Effect.provide(Sim.layer()))
)
