/** What a trace is made of. Saved traces hold these shapes, so a change needs a new format version. */

/** One end of a packet's way. A unix socket or a pipe has its name as `host`, and port 0. */
export interface Endpoint {
  readonly host: string
  readonly port: number
}

/** What a `send` event sent. */
export interface Packet {
  /** The `deliver` or `drop` event for it has this as its `ref`. A duplicate has several. */
  readonly id: number
  readonly protocol: "tcp" | "udp" | "pipe"
  /** The same for both directions of one connection, and 0 for a datagram. */
  readonly connection: number
  readonly from: Endpoint
  readonly to: Endpoint
  readonly type: "syn" | "syn-ack" | "data" | "fin" | "rst"
  /** How many bytes this direction of the connection had sent before. */
  readonly offset: number
  readonly length: number
  /** The bytes, unless there are none or the trace had no room left for them. */
  readonly data?: Uint8Array
}

/** One thing that happened. */
export interface Event {
  /** Microseconds since the run began. */
  readonly time: number
  /** The name of the host. */
  readonly host: string
  /**
   * `send`, `deliver` and `drop` for packets; `fault`; `log`; `host` for a start or an exit; `note` from the program;
   * otherwise the name of a system call.
   */
  readonly kind: string
  readonly text: string
  /** On a `send`. */
  readonly packet?: Packet
  /** On a `deliver` or a `drop`, the packet's id. */
  readonly ref?: number
  /** On a `fault`, which one. */
  readonly fault?: string
}

/** All that happened in a run. */
export interface Trace {
  /** The major version of Effect that the run was on. A file of format 1 has none, and is from Effect 3. */
  readonly effect?: number
  readonly seed: number
  readonly digest: string
  /** The wall clock at time 0, in milliseconds since 1970. */
  readonly epoch: number
  /** In order of creation, "main" first. */
  readonly hosts: ReadonlyArray<{ readonly name: string; readonly addresses: ReadonlyArray<string> }>
  /** In order of time. */
  readonly events: ReadonlyArray<Event>
  /** How many earlier events were left out to keep within the limit. */
  readonly omitted: number
}
