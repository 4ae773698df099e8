import { MemoryDriver } from "effect/cluster/MessageStorage"
import * as Layer from "effect/Layer"

/** New, empty tables of messages. Effect 4 would otherwise reuse those of an enclosing `Effect.provide`. */
export const memoryDriver: Layer.Layer<MemoryDriver> = Layer.fresh(MemoryDriver.layer)
