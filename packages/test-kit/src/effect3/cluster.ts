import { MemoryDriver } from "@effect/cluster/MessageStorage"
import type * as Layer from "effect/Layer"

/** New, empty tables of messages. */
export const memoryDriver: Layer.Layer<MemoryDriver> = MemoryDriver.Default
