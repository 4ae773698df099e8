// `pnpm effect4 COMMAND` is `pnpm COMMAND` on Effect 4.
import { pnpm } from "./pnpm.js"

pnpm(...process.argv.slice(2))
