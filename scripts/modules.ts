/** The public modules of the packages. */
import { readdirSync } from "node:fs"
import { fileURLToPath } from "node:url"

export const ROOT = fileURLToPath(new URL("..", import.meta.url))
export const PACKAGES: ReadonlyArray<string> = ["core", "node", "test-kit"]

/** Each deep import of a package, such as `Tcp` or `driver/tcp`. */
export const modulesOf = (name: string): ReadonlyArray<string> =>
  (name === "core" ? ["", "driver/"] : [""]).flatMap((folder) =>
    readdirSync(`${ROOT}packages/${name}/src/${folder}`)
      .filter((file) => file.endsWith(".ts") && file !== "index.ts")
      .map((file) => folder + file.slice(0, -3))
      .sort()
  )
