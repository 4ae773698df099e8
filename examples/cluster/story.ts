/** What happens to the cluster, wherever it runs. */
import * as Effect from "#effect/Effect"
import { Cart } from "./cart.ts"
import { RUNNERS } from "./member.ts"

const CARTS = ["ada", "brian", "dennis", "edsger", "grace", "ken", "leslie", "margaret", "niklaus"]

export type Round = ReadonlyArray<{
  readonly cart: string
  readonly runner: string
  readonly items: ReadonlyArray<string>
}>

export interface Story {
  readonly before: Round
  readonly victim: string
  readonly after: Round
}

const addToEach = (item: string) =>
  Effect.flatMap(Cart.client, (cartOf) =>
    Effect.forEach(CARTS, (cart) => Effect.map(cartOf(cart).Add({ item }), (answer) => ({ cart, ...answer })), {
      concurrency: "unbounded"
    })
  )

/** Fills the carts, crashes the runner of the first, and fills them again. */
export const tell = <E>(crash: (runner: string) => Effect.Effect<unknown, E>) =>
  Effect.gen(function* () {
    // The first runner to start takes every shard, and hands some over as it learns of the others.
    const isSpread = (round: Round): boolean => new Set(round.map(({ runner }) => runner)).size >= RUNNERS.length - 1
    const before = yield* Effect.repeat(Effect.delay(addToEach("apple"), 250), { until: isSpread })
    const victim = before[0]!.runner
    yield* crash(victim)
    return { before, victim, after: yield* addToEach("bread") } satisfies Story
  })

export const show = ({ after, before, victim }: Story): string =>
  [
    `  runner ${victim} was crashed between the apple and the bread`,
    ...after.map(
      ({ cart, items, runner }, i) => `  ${cart.padEnd(9)} ${before[i]!.runner} -> ${runner}  ${items.join(", ")}`
    )
  ].join("\n")
