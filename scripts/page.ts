/** The parts of the manual that a program writes. */
import { readFileSync, writeFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { format, resolveConfig } from "prettier"

export const table = (head: ReadonlyArray<string>, rows: ReadonlyArray<ReadonlyArray<string>>): string =>
  [head, head.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")

export const pathOf = (page: string): string => fileURLToPath(new URL(`../docs/${page}`, import.meta.url))

/** The page with `text` in place of what stands between `<!-- name -->` and `<!-- /name -->`. */
export const withSection = async (page: string, name: string, text: string): Promise<string> => {
  const filepath = pathOf(page)
  const section = new RegExp(`(<!-- ${name} -->).*(<!-- /${name} -->)`, "s")
  const before = readFileSync(filepath, "utf8")
  if (!section.test(before)) throw new Error(`${filepath} has no section named ${name}`)
  const after = before.replace(section, (_, open: string, close: string) => `${open}\n\n${text}\n\n${close}`)
  return format(after, { ...(await resolveConfig(filepath)), filepath })
}

export const writeSection = async (page: string, name: string, text: string): Promise<void> =>
  writeFileSync(pathOf(page), await withSection(page, name, text))
