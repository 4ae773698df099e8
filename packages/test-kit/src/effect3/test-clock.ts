/** Moves an outer TestClock. Effect 3's own methods wait until every fiber does. */
import type * as Clock from "effect/Clock"
import type { World } from "../world/world.ts"

export const movesOf = (_world: World, outer: Clock.Clock): object => outer
