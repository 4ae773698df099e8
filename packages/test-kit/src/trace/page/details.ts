/** The side panel: the selected event with its payload, and the list of faults. */
import type { Dom } from "./dom.ts"
import type { Model } from "./model.ts"
import type { Text } from "./text.ts"

export interface Actions {
  select(index: number): void
  filter(query: string): void
}

export const makeDetails = (
  model: Model,
  text: Text,
  { button, byId, html, tint }: Dom,
  actions: Actions
): ((selected: number | undefined) => void) => {
  const MAX_FAULTS = 100
  const MAX_ENDS = 20
  const MAX_SHOWN_BYTES = 65_536
  const HEX_WIDTH = 8
  const { events } = model.trace
  let chosenView: "Text" | "Hex" | undefined

  const hostOf = (index: number): HTMLElement =>
    tint(html("b", "host", text.printable(events[index]!.host)), model.lanes[index]!)
  const link = (index: number, ...more: Array<string>): HTMLElement =>
    button("link", () => actions.select(index), `${text.millis(events[index]!.time)} ms`, ...more)
  const fact = (name: string, ...value: Array<Node | string>): Array<HTMLElement> => [
    html("dt", "", name),
    html("dd", "", ...value)
  ]

  const hexLines = (bytes: Uint8Array): Array<Node | string> => {
    const lines = Array.from({ length: Math.ceil(bytes.length / HEX_WIDTH) }, (_, line) => {
      const part = bytes.subarray(line * HEX_WIDTH, (line + 1) * HEX_WIDTH)
      const ascii = Array.from(part, (byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "."))
      return [(line * HEX_WIDTH).toString(16).padStart(4, "0"), text.hex(part), ascii.join("")]
    })
    return [0, 1, 2].map((column) => html("span", "", lines.map((line) => line[column]).join("\n")))
  }

  const payload = (base64: string, length: number): HTMLElement => {
    const bytes = text.bytes(base64, MAX_SHOWN_BYTES)
    const section = html("section", "")
    const show = (): void => {
      const view = chosenView ?? (text.isText(bytes) ? "Text" : "Hex")
      const tabs = (["Text", "Hex"] as const).map((name) => {
        const choose = (): void => {
          chosenView = name
          show()
        }
        const tab = button("tab", choose, name)
        tab.setAttribute("aria-pressed", String(name === view))
        return tab
      })
      const body =
        view === "Text"
          ? html("pre", "", text.printable(text.utf8(bytes), true))
          : html("pre", "hex", ...hexLines(bytes))
      body.id = "payload"
      const cut = length > bytes.length ? `, first ${text.count(bytes.length, "byte")}` : ""
      section.replaceChildren(html("h2", "", html("span", "", `Payload${cut}`), ...tabs), body)
    }
    show()
    return section
  }

  const packetSections = (send: number): Array<HTMLElement> => {
    const { connection, data, from, id, length, offset, protocol, to, type } = events[send]!.packet!
    const ends = model.endsOf(send).slice(0, MAX_ENDS)
    const follow = button("link", () => actions.filter(`conn:${connection}`), `${connection}, show only this`)
    const facts = html(
      "dl",
      "",
      ...fact("From", text.printable(text.endpoint(from))),
      ...fact("To", text.printable(text.endpoint(to))),
      ...fact("Sent", link(send)),
      ...ends.flatMap((end) =>
        events[end]!.kind === "drop"
          ? fact("Dropped", link(end), text.printable(events[end]!.text.replace(/^#\d+/, "")))
          : fact("Delivered", link(end), ` after ${text.duration(events[end]!.time - events[send]!.time)}`)
      ),
      ...(ends.length === 0 ? fact("Delivered", "not by the end of the run") : []),
      ...(type === "data" ? fact("Size", text.count(length, "byte"), connection ? ` at offset ${offset}` : "") : []),
      ...(connection ? fact("Connection", follow) : [])
    )
    const name = type === "data" ? "packet" : type.toUpperCase()
    const head = html("section", "", html("h2", "", `${protocol.toUpperCase()} ${name} #${id}`), facts)
    if (data !== undefined) return [head, payload(data, length)]
    return length === 0 ? [head] : [head, html("p", "hint", "The trace had no room left for this payload.")]
  }

  const eventSections = (index: number): Array<HTMLElement> => {
    const send = model.sendOf(index)
    if (send !== undefined) return packetSections(send)
    const { fault, kind, text: said } = events[index]!
    const facts = html("dl", "", ...fact("Host", hostOf(index)), ...fact("Time", link(index)))
    const title = html("h2", "", text.printable(fault === undefined ? kind : `${kind}: ${fault}`))
    return [html("section", "", title, facts, html("pre", "", text.printable(said, true)))]
  }

  const faults = model.faults.slice(0, MAX_FAULTS).map((index) => {
    const { text: said, time } = events[index]!
    const what = html("span", "", hostOf(index), text.printable(said))
    return button("fault", () => actions.select(index), what, html("small", "", `${text.millis(time)} ms`))
  })
  const more = model.faults.length > MAX_FAULTS && button("link", () => actions.filter("kind:fault"), "Show them all")
  const faultList = html("section", "", html("h2", "", text.count(model.faults.length, "fault")), ...faults, more)
  const hint = html("p", "hint", "Select an event to see it whole. ↑ and ↓ step, f finds the next fault, / filters.")

  return (selected) =>
    byId("details").replaceChildren(...(selected === undefined ? [hint] : eventSections(selected)), faultList)
}
