import { builtin } from "./builtin.ts"
import { outside } from "./context.ts"

/** Writes a file on the real disk, with the folders that it needs. */
export const saveFile = (path: string | URL, text: string): Promise<void> =>
  outside(async () => {
    const { mkdir, writeFile } = builtin<typeof import("node:fs/promises")>("fs/promises")
    const file = typeof path === "string" ? path : builtin<typeof import("node:url")>("url").fileURLToPath(path)
    await mkdir(builtin<typeof import("node:path")>("path").dirname(file), { recursive: true })
    await writeFile(file, text)
  })
