import { spawnSync } from "node:child_process"
import { WORKSPACE } from "./link.js"

/** Runs the pnpm that runs this script, in the Effect 4 workspace. Exits if it fails. */
export const pnpm = (...args) => {
  const own = process.env.npm_execpath
  const command = own === undefined ? ["pnpm"] : /\.[cm]?js$/.test(own) ? [process.execPath, own] : [own]
  // pnpm tells its scripts not to install, which is true of the outer workspace only.
  const env = Object.entries(process.env).filter(([name]) => !/^p?npm_config_verify_deps_before_run$/i.test(name))
  const options = { cwd: WORKSPACE, env: Object.fromEntries(env), stdio: "inherit" }
  const { error, status } = spawnSync(command[0], [...command.slice(1), ...args], options)
  if (error !== undefined) throw error
  if (status !== 0) process.exit(status ?? 1)
}
