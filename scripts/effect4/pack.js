// `pnpm pack:effect4 DIR` writes the three packages for Effect 4 into DIR.
import { resolve } from "node:path"
import { pnpm } from "./pnpm.js"

const [folder, ...rest] = process.argv.slice(2).filter((argument) => argument !== "--")
if (folder === undefined || rest.length > 0) {
  console.error("Usage: pnpm pack:effect4 DIR")
  process.exit(2)
}

pnpm("install", "--frozen-lockfile")
pnpm(
  "--recursive",
  "--filter",
  "./packages/*",
  "pack",
  "--pack-destination",
  resolve(process.env.INIT_CWD ?? ".", folder)
)
