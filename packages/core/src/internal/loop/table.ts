import type { HandleInfo, RequestInfo } from "../loop.ts"

/** A label may hold a file's name, which may hold anything. */
const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`)

const layOut = (rows: ReadonlyArray<ReadonlyArray<string>>): string => {
  const cells = rows.map((row) => row.map(printable))
  const widths = cells[0]!.map((_, column) => cells.reduce((most, row) => Math.max(most, row[column]!.length), 0))
  const line = (row: ReadonlyArray<string>): string => row.map((cell, i) => cell.padEnd(widths[i]!)).join("  ")
  return cells.map((row) => line(row).trimEnd()).join("\n")
}

const summary = (calls: ReadonlyArray<string>): string => {
  const counts = new Map<string, number>()
  for (const call of calls) counts.set(call, (counts.get(call) ?? 0) + 1)
  return Array.from(counts, ([call, count]) => (count === 1 ? call : `${call} ×${count}`)).join(", ")
}

export const formatTable = (handles: ReadonlyArray<HandleInfo>, requests: ReadonlyArray<RequestInfo>): string =>
  handles.length + requests.length === 0
    ? "no handles and no requests"
    : layOut([
        ["TYPE", "STATE", "WHAT", "WAITING", "OPENED AT"],
        ...handles.map(({ hasRef, isActive, label, openedAt = "", type, waiting }) => [
          type,
          `${isActive ? "active" : "inactive"}${hasRef ? "" : ", unref"}`,
          label,
          summary(waiting),
          openedAt
        ]),
        ...requests.map(({ label, state, type }) => [type, state, label, "", ""])
      ])
