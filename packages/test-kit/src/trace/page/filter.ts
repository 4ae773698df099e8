/** Which events match what was typed. */
import type { Group, Model } from "./model.ts"
import type { Text } from "./text.ts"

/** The indices of the events that match every term of the query, and are in no hidden group. */
export type Filter = (query: string, hidden: ReadonlySet<Group>) => Array<number>

export const makeFilter = (model: Model, text: Text): Filter => {
  const { events, hosts } = model.trace
  const searched = new Array<string | undefined>(events.length)

  /** An arrival is found by whatever finds its `send`, so a filter never shows half an arrow. */
  const searchText = (index: number): string => {
    const { fault = "", host, kind, packet, text: said } = events[index]!
    const payload = packet?.data === undefined ? "" : text.utf8(text.bytes(packet.data))
    const id = packet === undefined ? "" : `#${packet.id}`
    return `${host} ${kind} ${fault} ${id} ${said} ${payload}`.toLowerCase()
  }
  const has = (index: number | undefined, word: string): boolean =>
    index !== undefined && (searched[index] ??= searchText(index)).includes(word)

  const test = (field: string | undefined, value: string): ((index: number) => boolean) => {
    if (field === undefined) return (index) => has(index, value) || has(model.sendOf(index), value)
    const values = value.split(",")
    if (field === "kind") return (index) => values.includes(events[index]!.kind.toLowerCase())
    if (field === "conn") return (index) => values.includes(String(model.packetOf(index)?.connection))
    const isNamed = hosts.map(({ name }) => values.includes(name.toLowerCase()))
    return (index) => {
      const send = model.sendOf(index)
      return isNamed[model.lanes[send ?? index]!]! || (send !== undefined && !!isNamed[model.targetOf(send) ?? -1])
    }
  }

  return (query, hidden) => {
    const terms = query.toLowerCase().matchAll(/(-(?=\S))?(?:(host|kind|conn):)?(?:"([^"]*)"(?!\S)|(\S+))/g)
    const tests = Array.from(terms, ([, not, field, phrase, word]) => {
      const matches = test(field, phrase ?? word!)
      return not ? (index: number) => !matches(index) : matches
    })
    const shown: Array<number> = []
    for (let index = 0; index < events.length; index++) {
      if (!hidden.has(model.groups[index]!) && tests.every((matches) => matches(index))) shown.push(index)
    }
    return shown
  }
}
