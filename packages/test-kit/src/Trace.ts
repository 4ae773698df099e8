/**
 * What happened in a simulated run: as text, as a page to explore, as a packet capture, or saved for later.
 *
 * @example
 * const { trace } = yield* Sim.run(program, { seed: 42, faults: Faults.chaos })
 * writeFileSync("trace.html", Trace.toHtml(trace))
 *
 * @module
 */
import type * as Result from "#effect/Result"
import { describeEvents } from "./internal/describe.ts"
import * as Decode from "./trace/decode.ts"
import * as Html from "./trace/html.ts"
import * as Pcap from "./trace/pcap.ts"
import * as Saved from "./trace/saved.ts"
import type { Trace } from "./world/event.ts"

export { DecodeError } from "./trace/decode.ts"
export type { HtmlOptions } from "./trace/html.ts"
export type { Endpoint, Event, Packet, Trace } from "./world/event.ts"

/** One line for each event. */
export const toText = (trace: Trace): string => describeEvents(trace.events).join("\n")

/**
 * One page that needs no network: a lane for each host, packets as arrows, faults, logs, a filter, and each payload as
 * text or hex. It holds every payload, so share it as you would the traffic itself.
 *
 * @example
 * Trace.toHtml(trace, { title: "A retry that applies twice", summary: Cause.pretty(cause) })
 */
export const toHtml: (trace: Trace, options?: Html.HtmlOptions) => string = Html.toHtml

/**
 * The TCP and UDP packets as a pcap file, for Wireshark, tshark or tcpdump. Each is there from when it was sent, also
 * if it was then lost. Pipes and unix sockets are left out.
 */
export const toPcap: (trace: Trace) => Uint8Array = Pcap.toPcap

/** The trace as JSON text, with a format version and a checksum. Later releases will open it. */
export const encode: (trace: Trace) => string = Saved.encode

/**
 * Opens what `encode` wrote, given as text or as the file's bytes. White space, CRLF and a byte-order mark do no harm.
 * It never throws: a file that is damaged, too large or of a later version gives a `DecodeError` that says which.
 *
 * @example
 * const trace = yield* Effect.fromResult(Trace.decode(readFileSync("run.trace.json")))
 */
export const decode: (input: string | Uint8Array) => Result.Result<Trace, Decode.DecodeError> = Decode.decode
