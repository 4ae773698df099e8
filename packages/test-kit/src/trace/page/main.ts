/** The page's state, and what the mouse and the keys do to it. */
import type { makeDetails } from "./details.ts"
import type { makeDiagram } from "./diagram.ts"
import type { makeDom } from "./dom.ts"
import type { makeFilter } from "./filter.ts"
import type { Group, makeModel } from "./model.ts"
import type { makeOverview } from "./overview.ts"
import type { makeText } from "./text.ts"

interface Parts {
  readonly makeDetails: typeof makeDetails
  readonly makeDiagram: typeof makeDiagram
  readonly makeDom: typeof makeDom
  readonly makeFilter: typeof makeFilter
  readonly makeModel: typeof makeModel
  readonly makeOverview: typeof makeOverview
  readonly makeText: typeof makeText
}

export const main = (parts: Parts): void => {
  /** Browsers cap an element's height. A longer list scrolls faster than its scroll bar. */
  const MAX_HEIGHT = 8_000_000
  const dom = parts.makeDom()
  const text = parts.makeText()
  const { byId, html } = dom
  const model = parts.makeModel(JSON.parse(byId("trace").textContent!))
  const { digest, effect = 3, events, hosts, omitted, seed } = model.trace
  const matching = parts.makeFilter(model, text)
  const scroller = byId("scroller")
  const input = byId<HTMLInputElement>("filter")

  const hidden = new Set<Group>()
  let shown: ReadonlyArray<number> = []
  let selected: number | undefined
  /** How many rows fit on the screen, and how many rows one pixel of scrolling moves. */
  let page = 0
  let pace = 0

  const topRow = (): number => Math.min(scroller.scrollTop * pace, Math.max(0, shown.length - page))

  const draw = (): void => {
    const top = topRow()
    const first = Math.floor(top)
    const last = Math.min(shown.length, Math.ceil(top + page))
    diagram.draw({ shown, first, last, selected })
    byId("rows").style.transform = `translateY(${Math.round((first - top) * diagram.rowHeight)}px)`
    overview.frame(top / (shown.length || 1), Math.min(1, (top + page) / shown.length))
  }

  const scrollTo = (row: number): void => {
    scroller.scrollTop = Math.ceil(row / pace)
    draw()
  }

  const layOut = (): void => {
    diagram.fit(scroller.clientWidth)
    page = (scroller.clientHeight - byId("lanes").offsetHeight) / diagram.rowHeight
    const beyond = Math.max(0, shown.length - page)
    const height = Math.min(MAX_HEIGHT, Math.ceil(beyond * diagram.rowHeight))
    pace = Math.max(beyond / MAX_HEIGHT, 1 / diagram.rowHeight)
    byId("spacer").style.height = `${height}px`
    overview.paint(shown)
  }

  /** Keeps the selected event in view, or else the place in the run. */
  const refilter = (): void => {
    const place = shown[Math.round(topRow())] ?? 0
    shown = matching(input.value, hidden)
    for (const [group, chip] of chips) chip.setAttribute("aria-pressed", String(!hidden.has(group)))
    const all = text.count(events.length, "event")
    byId("count").textContent = shown.length === events.length ? all : `${shown.length.toLocaleString("en")} of ${all}`
    layOut()
    scrollTo(selected === undefined ? model.rank(shown, place) : model.rank(shown, selected) - Math.floor(page / 2))
  }

  const filter = (query: string): void => {
    input.value = input.value === query ? "" : query
    refilter()
  }

  const select = (index: number | undefined): void => {
    selected = index
    showDetails(index)
    history.replaceState(null, "", index === undefined ? "#" : `#${index}`)
    scroller.setAttribute("aria-activedescendant", index === undefined ? "" : `event-${index}`)
    if (index === undefined) return draw()
    const row = model.rank(shown, index)
    if (shown[row] !== index) {
      hidden.delete(model.groups[index]!)
      if (!matching(input.value, hidden).includes(index)) input.value = ""
      return refilter()
    }
    const top = topRow()
    if (row < top - 2 || row > top + page + 1) scrollTo(row - Math.floor(page / 2))
    else scrollTo(Math.max(row + 1 - page, Math.min(row, top)))
  }

  const step = (rows: number): void => {
    const row = selected === undefined ? Math.ceil(topRow()) - Math.sign(rows) : model.rank(shown, selected)
    select(shown[Math.max(0, Math.min(shown.length - 1, row + rows))])
  }

  const nextFault = (): void => select(model.faults.find((index) => index > (selected ?? -1)) ?? model.faults[0])

  const selectFromAddress = (): void => {
    const index = /^#\d+$/.test(location.hash) ? Number(location.hash.slice(1)) : Infinity
    if (index < events.length) select(index)
  }

  const diagram = parts.makeDiagram(model, text, dom, (name) => filter(`host:${name}`))
  const overview = parts.makeOverview(model, dom, (fraction) => scrollTo(fraction * shown.length - page / 2))
  const showDetails = parts.makeDetails(model, text, dom, { select, filter })

  const labels = { data: "Data", control: "Handshakes", faults: "Faults", logs: "Logs", system: "System" }
  const chips = (Object.keys(labels) as Array<Group>).map((group) => {
    const toggle = (): void => {
      if (!hidden.delete(group)) hidden.add(group)
      refilter()
    }
    return [group, dom.button(`chip ${group}`, toggle, labels[group])] as const
  })
  byId("groups").append(...chips.map(([, chip]) => chip))

  const facts = [
    `seed ${seed} on Effect ${effect}`,
    text.count(hosts.length, "host"),
    `${text.duration(events.at(-1)?.time ?? 0)} simulated`,
    `digest ${digest}`,
    ...(omitted > 0 ? [`${text.count(omitted, "earlier event")} left out`] : [])
  ]
  byId("facts").append(...facts.map((fact) => html("span", "", fact)))

  const keys: Record<string, () => void> = {
    ArrowDown: () => step(1),
    ArrowUp: () => step(-1),
    PageDown: () => step(Math.floor(page)),
    PageUp: () => step(-Math.floor(page)),
    Home: () => select(shown[0]),
    End: () => select(shown.at(-1)),
    Escape: () => select(undefined),
    f: nextFault,
    "/": () => input.select()
  }
  document.onkeydown = (event) => {
    if (event.target === input) return event.key === "Enter" ? scroller.focus() : undefined
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return
    event.preventDefault()
    keys[event.key]!()
  }

  const prefersDark = matchMedia("(prefers-color-scheme: dark)")
  const setTheme = (isDark: boolean): void => {
    document.documentElement.classList.toggle("dark", isDark)
    overview.paint(shown)
  }
  prefersDark.onchange = () => setTheme(prefersDark.matches)
  byId("theme").onclick = () => setTheme(!document.documentElement.classList.contains("dark"))
  byId("next-fault").onclick = nextFault
  byId("next-fault").hidden = model.faults.length === 0
  byId("rows").onclick = ({ target }) => {
    const row = (target as Element).closest<HTMLElement>(".row")
    // Drawing again would undo a selection of text.
    if (row && getSelection()?.isCollapsed !== false) select(Number(row.dataset.index))
  }
  input.oninput = refilter
  scroller.onscroll = draw
  onhashchange = selectFromAddress
  onresize = () => {
    layOut()
    draw()
  }

  setTheme(prefersDark.matches)
  showDetails(undefined)
  refilter()
  selectFromAddress()
}
