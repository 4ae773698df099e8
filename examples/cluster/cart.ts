/** The entity. Nothing here knows which network or which storage it runs on. */
import * as ClusterSchema from "#effect/cluster/ClusterSchema"
import * as Entity from "#effect/cluster/Entity"
import * as Rpc from "#effect/rpc/Rpc"
import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import * as Schema from "#effect/Schema"

/** Where a cart's items outlive its runner. A message may come twice, so adding an item twice changes nothing. */
export class Items extends Context.Service<
  Items,
  {
    add(cart: string, item: string): Effect.Effect<void>
    of(cart: string): Effect.Effect<ReadonlyArray<string>>
  }
>()("Items") {}

const Answer = Schema.Struct({ runner: Schema.String, items: Schema.Array(Schema.String) })

export const Cart = Entity.make("Cart", [
  Rpc.make("Add", { payload: { item: Schema.String }, success: Answer }).annotate(ClusterSchema.Persisted, true)
])

/** A cart is awake on one runner at a time, so it can keep its items in memory. */
export const carts = (runner: string) =>
  Cart.toLayer(
    Effect.gen(function* () {
      const { entityId } = yield* Entity.CurrentAddress
      const store = yield* Items
      const items = new Set(yield* store.of(entityId))
      return {
        Add: ({ payload: { item } }) =>
          Effect.map(store.add(entityId, item), () => ({ runner, items: [...items.add(item)].sort() }))
      }
    })
  )
