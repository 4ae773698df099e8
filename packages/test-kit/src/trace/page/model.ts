/** What the page works out from a trace, once. Events are known by their index. */
import type { SavedEvent, SavedTrace } from "../saved.ts"

export type Group = "data" | "control" | "faults" | "logs" | "system"
export type HostState = "up" | "paused" | "down" | "absent"

/** A packet's way from its `send` to one `deliver` or `drop`. One that never lands has no `end`. */
export interface Flight {
  readonly start: number
  readonly end: number | undefined
}

export interface Model {
  readonly trace: SavedTrace
  readonly groups: ReadonlyArray<Group>
  /** For each event, the index of its host. */
  readonly lanes: ReadonlyArray<number>
  readonly flights: ReadonlyArray<Flight>
  readonly faults: ReadonlyArray<number>
  /** The `send` that an event belongs to, which for a `send` is itself. */
  sendOf(index: number): number | undefined
  packetOf(index: number): SavedEvent["packet"]
  /** Where the packet of a `send` was delivered or dropped. */
  endsOf(send: number): ReadonlyArray<number>
  /** The lane that the packet of a `send` was meant for, if a host has its address. */
  targetOf(send: number): number | undefined
  /** A host's state just after an event. */
  stateAt(lane: number, index: number): HostState
  /** How many of the ascending numbers are below `value`. */
  rank(ascending: ReadonlyArray<number>, value: number): number
}

export const makeModel = (trace: SavedTrace): Model => {
  const { events, hosts } = trace
  const laneByName = new Map(hosts.map(({ name }, lane) => [name, lane]))
  const laneByAddress = new Map(hosts.flatMap(({ addresses }, lane) => addresses.map((ip) => [ip, lane] as const)))
  const lanes = events.map(({ host }) => laneByName.get(host) ?? 0)

  const sends = new Map<number | undefined, number>()
  const ends = new Map<number, Array<number>>()
  const sendOf = (index: number): number | undefined => (events[index]!.packet ? index : sends.get(events[index]!.ref))
  const packetOf = (index: number): SavedEvent["packet"] => events[sendOf(index) ?? index]!.packet

  const STATES = new Map<string, HostState>([
    ["fault crash", "down"],
    ["fault pause", "paused"],
    ["host starts", "up"],
    ["host restarts", "up"],
    ["host goes on", "up"],
    ["host ends", "absent"],
    ["host is stopped", "absent"],
    ["host fails", "absent"]
  ])
  const lives = hosts.map(() => ({ changes: [] as Array<number>, states: ["up"] as Array<HostState> }))

  events.forEach(({ fault, kind, packet, ref, text }, index) => {
    if (packet) {
      sends.set(packet.id, index)
      ends.set(index, [])
    } else if (sends.has(ref)) ends.get(sends.get(ref)!)!.push(index)
    const state = kind === "host" || kind === "fault" ? STATES.get(`${kind} ${fault ?? text}`) : undefined
    if (state === undefined) return
    const { changes, states } = lives[lanes[index]!]!
    // Only a start ends a crash.
    if (states.at(-1) === "down" && !text.endsWith("starts")) return
    if (text === "starts" && changes.length === 0) states[0] = "absent"
    changes.push(index)
    states.push(state)
  })

  const groups = events.map(({ kind }, index): Group => {
    if (kind === "fault" || kind === "drop") return "faults"
    if (kind === "log" || kind === "note") return "logs"
    if (kind !== "send" && kind !== "deliver") return "system"
    return (packetOf(index)?.type ?? "data") === "data" ? "data" : "control"
  })

  const rank: Model["rank"] = (ascending, value) => {
    let low = 0
    for (let high = ascending.length; low < high;) {
      const middle = (low + high) >>> 1
      if (ascending[middle]! < value) low = middle + 1
      else high = middle
    }
    return low
  }

  return {
    trace,
    groups,
    lanes,
    flights: [...ends].flatMap(([start, all]) => (all.length > 0 ? all : [undefined]).map((end) => ({ start, end }))),
    faults: [...events.keys()].filter((index) => events[index]!.kind === "fault"),
    sendOf,
    packetOf,
    endsOf: (send) => ends.get(send) ?? [],
    targetOf: (send) => {
      const end = ends.get(send)?.[0]
      return end === undefined ? laneByAddress.get(events[send]!.packet!.to.host) : lanes[end]
    },
    stateAt: (lane, index) => lives[lane]!.states[rank(lives[lane]!.changes, index + 1)]!,
    rank
  }
}
