/** Draws the rows that are in view: a lane for each host, an arrow for each packet, and a line of text for each event. */
import type { Dom } from "./dom.ts"
import type { Flight, Model } from "./model.ts"
import type { Text } from "./text.ts"

/** The part of the events to draw. */
export interface View {
  /** The events that the filter lets through, one a row. */
  readonly shown: ReadonlyArray<number>
  readonly first: number
  /** Past the last row in view. */
  readonly last: number
  readonly selected: number | undefined
}

export interface Diagram {
  readonly rowHeight: number
  /** Lays the lanes out for so many pixels. */
  fit(width: number): void
  draw(view: View): void
}

export const makeDiagram = (model: Model, text: Text, dom: Dom, onHost: (name: string) => void): Diagram => {
  const ROW = 24
  /** More arrows than this across one screen cannot be told apart. Those that begin or end on it are always drawn. */
  const MAX_PASSING = 100
  const LONG_WAIT = 10_000
  const MAX_LINE = 300
  const { html, svg, tint } = dom
  const { events, hosts } = model.trace
  const { groups, lanes } = model
  let laneWidth = 0
  const xOf = (lane: number): number => Math.round((lane + 0.5) * laneWidth)
  const nameOf = (lane: number): HTMLElement => tint(html("b", "host", text.printable(hosts[lane]!.name)), lane)

  const heads = hosts.map(({ addresses, name }, lane) => {
    const head = dom.button("lane", () => onHost(name), nameOf(lane), html("small", "", addresses[0]))
    head.title = `Show only ${text.printable(name)}`
    return tint(head, lane)
  })
  dom.byId("lanes").append(html("span", "time", "ms"), ...heads)

  const describe = (index: number): Array<Node | string | undefined> => {
    const event = events[index]!
    const packet = model.packetOf(index)
    if (packet === undefined) return [nameOf(lanes[index]!), text.printable(event.text.slice(0, MAX_LINE))]
    const send = model.sendOf(index)!
    const target = model.targetOf(send)
    const what = packet.type === "data" ? text.count(packet.length, "byte") : packet.type.toUpperCase()
    if (event.kind === "drop")
      return [nameOf(lanes[index]!), `never gets ${what}: ${text.printable(event.text.replace(/^#\d+: /, ""))}`]
    if (index !== send) {
      return [nameOf(lanes[index]!), `gets ${what} after ${text.duration(event.time - events[send]!.time)}`]
    }
    return [
      nameOf(lanes[send]!),
      html("span", "to", "→"),
      target === undefined ? html("b", "host", text.printable(text.endpoint(packet.to))) : nameOf(target),
      packet.data === undefined ? html("span", "flag", what) : html("code", "", text.preview(packet.data))
    ]
  }

  const row = ({ selected, shown }: View, at: number): HTMLElement => {
    const index = shown[at]!
    const { fault, kind, text: said, time } = events[index]!
    const wait = time - (events[shown[at - 1] ?? index]?.time ?? time)
    const isGrave = kind === "log" && /^(ERROR|FATAL)/.test(said)
    const element = html(
      "div",
      `row ${groups[index]}`,
      html("span", "time", wait >= LONG_WAIT && html("i", "", `+${text.duration(wait)}`), text.millis(time)),
      html("span", "kind", html("span", "", text.printable(fault ?? kind))),
      html("span", "what", ...describe(index))
    )
    element.id = `event-${index}`
    element.dataset.index = String(index)
    element.dataset.kind = isGrave ? "error" : kind
    element.setAttribute("role", "option")
    element.setAttribute("aria-selected", String(index === selected))
    element.classList.toggle("later", wait >= LONG_WAIT)
    return element
  }

  const lifeline = ({ first, last, shown }: View, lane: number): Array<SVGElement> => {
    const lines: Array<SVGElement> = []
    let state = model.stateAt(lane, shown[first]! - 1)
    let top = 0
    for (let at = first; at <= last; at++) {
      const next = at < last ? model.stateAt(lane, shown[at]!) : undefined
      if (next === state) continue
      const y = (at - first + (at < last ? 0.5 : 0)) * ROW
      lines.push(tint(svg("path", { class: `life ${state}`, d: `M${xOf(lane)} ${top}V${y}` }), lane))
      state = next ?? state
      top = y
    }
    return lines
  }

  const cross = (x: number, y: number): string => `M${x - 4} ${y - 4}l8 8m0 -8l-8 8`

  const arrow = ({ end, start }: Flight, y1: number, y2: number, isSelected: boolean): SVGElement => {
    const fate = end === undefined ? "pending" : events[end]!.kind === "drop" ? "lost" : "arrived"
    const x1 = xOf(lanes[start]!)
    const goal = xOf(end === undefined ? (model.targetOf(start) ?? lanes[start]!) : lanes[end]!)
    // What does not arrive stops short of its goal.
    const x2 = fate === "arrived" ? goal : goal === x1 ? x1 + 22 : x1 + (goal - x1) * 0.7
    const [bendX, bendY] = goal === x1 ? [x1 + Math.min(44, laneWidth * 0.7), (y1 + y2) / 2] : [x1, y1]
    const length = Math.hypot(x2 - bendX, y2 - bendY)
    const [dx, dy] = [(x2 - bendX) / length, (y2 - bendY) / length]
    const back = (by: number, aside = 0): string => `${x2 - dx * by - dy * aside} ${y2 - dy * by + dx * aside}`
    const group = svg("g", { class: `arrow ${fate} ${groups[start]}${isSelected ? " selected" : ""}` })
    group.append(
      svg("path", { class: "shaft", d: `M${x1} ${y1}Q${bendX} ${bendY} ${back(8)}` }),
      svg("path", { class: "tip", d: fate === "lost" ? cross(x2, y2) : `M${back(3)}L${back(12, 4)}L${back(12, -4)}Z` })
    )
    return tint(group, lanes[start]!)
  }

  const arrows = ({ first, last, selected, shown }: View): Array<SVGElement> => {
    const [top, bottom] = [shown[first]!, shown[last - 1]!]
    const chosen = selected === undefined ? undefined : model.sendOf(selected)
    const drawn: Array<SVGElement> = []
    let passing = 0
    for (const flight of model.flights) {
      const { start, end = start } = flight
      if (start > bottom) break
      if (end < top) continue
      const [from, to] = [model.rank(shown, start), model.rank(shown, end)]
      const [hasStart, hasEnd] = [shown[from] === start, shown[to] === end]
      if (!hasStart && !hasEnd) continue
      const isInView = (hasStart && start >= top) || (hasEnd && end <= bottom)
      if (!isInView && start !== chosen && ++passing > MAX_PASSING) continue
      // An end that the filter hides lies between two rows.
      const y1 = (from - first + (hasStart ? 0.5 : 0)) * ROW
      const y2 = (to - first + (end === start ? 1 : hasEnd ? 0.5 : 0)) * ROW
      drawn.push(arrow(flight, y1, y2, start === chosen))
    }
    return drawn
  }

  const mark = (index: number, y: number): SVGElement => {
    const { kind } = events[index]!
    const x = xOf(lanes[index]!)
    const group = groups[index]!
    const r = kind === "send" || kind === "host" ? 4 : kind === "drop" ? 0 : 2.5
    const shape =
      kind === "fault"
        ? svg("path", { d: `M${x} ${y - 8}l8 8l-8 8l-8 -8Z` })
        : group === "logs"
          ? svg("rect", { x: x - 4.5, y: y - 4.5, width: 9, height: 9, rx: 2 })
          : svg("circle", { cx: x, cy: y, r })
    shape.setAttribute("class", `mark ${group}`)
    return tint(shape, lanes[index]!)
  }

  return {
    rowHeight: ROW,
    fit: (width) => {
      laneWidth = Math.floor(Math.max(56, Math.min(150, (width * 0.38) / hosts.length)))
      const { style } = dom.byId("scroller")
      style.setProperty("--lane", `${laneWidth}px`)
      style.setProperty("--lanes", `${laneWidth * hosts.length}px`)
    },
    draw: (view) => {
      const indices = view.shown.slice(view.first, view.last)
      if (indices.length === 0) return dom.byId("rows").replaceChildren(html("p", "empty", "No events to show."))
      const picture = svg("svg", {
        width: laneWidth * hosts.length,
        height: indices.length * ROW,
        "aria-hidden": "true"
      })
      picture.append(
        ...hosts.flatMap((_, lane) => lifeline(view, lane)),
        ...arrows(view),
        ...indices.map((index, at) => mark(index, (at + 0.5) * ROW))
      )
      dom.byId("rows").replaceChildren(...indices.map((_, at) => row(view, view.first + at)), picture)
    }
  }
}
