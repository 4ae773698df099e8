import { type ByteStream, Remoting, RemotingContract } from "@effect-uv/core"
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Schema from "#effect/Schema"
import type * as Scope from "#effect/Scope"
import { expectTypeOf, it } from "vitest"

declare const stream: ByteStream.ByteStream
declare const connection: Remoting.Connection
class Store extends Context.Service<Store, { readonly count: number }>()("Store") {}

const contract = RemotingContract.make({
  store: {
    add: RemotingContract.method({
      args: Schema.Tuple([Schema.Int]),
      success: Schema.Int,
      error: Schema.Literal("full")
    })
  }
})

it("needs the services of the published methods, but for Peer", () => {
  const _attached = Remoting.attach(stream, { objects: { a: { b: () => Effect.all([Remoting.Peer, Store]) } } })
  expectTypeOf<Effect.Services<typeof _attached>>().toEqualTypeOf<Store | Scope.Scope>()
})

it("types a client from its contract", () => {
  expectTypeOf(RemotingContract.client(contract, connection).store.add).toEqualTypeOf<
    (n: number) => Effect.Effect<number, "full" | Remoting.CallError | Schema.SchemaError>
  >()
})

it("types handlers from their contract, and carries their services", () => {
  const objects = RemotingContract.implement(contract, {
    store: { add: (n) => Effect.map(Store, ({ count }) => count + n) }
  })
  const _served = Remoting.serve(stream, { objects })
  expectTypeOf<Effect.Services<typeof _served>>().toEqualTypeOf<Store>()
  // @ts-expect-error the result is not a number
  RemotingContract.implement(contract, { store: { add: () => "one" } })
  // @ts-expect-error the contract has no such error
  RemotingContract.implement(contract, { store: { add: () => Effect.fail("empty" as const) } })
})
