/**
 * What happened in a simulated run.
 *
 * @module
 */
import { describeEvents } from "./internal/describe.ts"
import type { Trace } from "./world/event.ts"

export type { Endpoint, Event, Packet, Trace } from "./world/event.ts"

/** One line for each event. */
export const toText = (trace: Trace): string => describeEvents(trace.events).join("\n")
