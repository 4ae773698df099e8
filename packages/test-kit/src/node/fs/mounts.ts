/** The parts of the real disk that Node code can read: installed packages, and the paths that a program names. */
import type { World } from "../../world/world.ts"
import { builtin } from "../builtin.ts"
import { outside } from "../context.ts"

const mounts = new WeakMap<World, Set<string>>()

const realFs = (): typeof import("node:fs") => builtin("fs")

/** Whether `path` is `folder` or lies below it. Both are absolute and normal. */
export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder === "/" ? folder : `${folder}/`)

/** Shows a real file or folder on every host of `world`. Throws Node's error if there is none. */
export const mount = (world: World, path: string | URL): void =>
  outside(() => {
    const named = typeof path === "string" ? path : builtin<typeof import("node:url")>("url").fileURLToPath(path)
    const target = realFs().realpathSync(named)
    const paths = mounts.get(world) ?? new Set()
    mounts.set(world, paths.add(target).add(builtin<typeof import("node:path")>("path").resolve(named)))
  })

/** Whether an absolute, normal path is on the real disk. */
export const isMounted = (world: World, path: string): boolean => {
  for (const folder of mounts.get(world) ?? []) if (isWithin(path, folder)) return true
  // A node_modules that the real disk lacks is an ordinary folder of the simulated one.
  const packages = /^.*?\/node_modules(?=\/|$)/s.exec(path)?.[0]
  return packages !== undefined && outside(() => realFs().existsSync(packages))
}

/** Whether `path` is a real folder on the way to a mount, or to the project's own packages. */
export const leadsToMount = (world: World, path: string): boolean =>
  [outside(() => process.cwd()), ...(mounts.get(world) ?? [])].some((folder) => isWithin(folder, path))
