/** `pnpm limits [--check]`: gathers the "Limits" table of each page into docs/guarantees.md. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import { pathOf, table, withSection } from "./page.ts"

const PAGE = "guarantees.md"

const rowsOf = (page: string): Array<Array<string>> => {
  const section = /^## Limits\n(.*?)(?=^## |(?![^]))/ms.exec(readFileSync(pathOf(page), "utf8"))?.[1] ?? ""
  const lines = section.match(/^\|.*\|$/gm)?.slice(2) ?? []
  return lines.map((line, index) => {
    const [limit = "", size = "", ...rest] = line.split("|").slice(1, -1)
    return [index === 0 ? `[${page.slice(0, -3)}](${page})` : "", limit, size, rest.at(-2) ?? "", rest.at(-1) ?? ""]
  })
}

const pages = readdirSync(pathOf("")).filter((page) => page.endsWith(".md") && page !== PAGE)
const rows = pages.sort().flatMap(rowsOf)
const text = await withSection(PAGE, "limits", table(["Page", "Limit", "Default", "Option", "Past it"], rows))

if (!process.argv.includes("--check")) {
  writeFileSync(pathOf(PAGE), text)
} else if (text !== readFileSync(pathOf(PAGE), "utf8")) {
  console.error(`docs/${PAGE} is out of date. Run \`pnpm limits\`.`)
  process.exitCode = 1
}
