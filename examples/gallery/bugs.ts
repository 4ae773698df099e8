import { readdirSync } from "node:fs"
import type { Bug } from "./bug.ts"

const folder = new URL("./bugs/", import.meta.url)

/** Each file of bugs/, by its name. */
export const bugs: ReadonlyMap<string, Bug> = new Map(
  await Promise.all(
    readdirSync(folder)
      .sort()
      .map(async (file) => {
        const { bug } = (await import(new URL(file, folder).href)) as { bug: Bug }
        return [file.replace(/\.ts$/, ""), bug] as const
      })
  )
)
