/** What a host says of itself, and what its kernel keeps for each process beside descriptors. */
import type { Uname, User } from "@effect-uv/core/driver/os"
import { perHost } from "./host.ts"
import type { Process } from "./process.ts"

const GIB = 2 ** 30

export interface System {
  hostname: string
  uname: Uname
  cpus: number
  totalMemory: number
  freeMemory: number
  memoryLimit: number | undefined
  loadAverage: readonly [number, number, number]
  /** Whom the host's own program runs as, and what is added to its environment. */
  user: User
  env: Readonly<Record<string, string>>
}

export const root: User = { name: "root", uid: 0, gid: 0, homeDir: "/root", shell: "/bin/sh" }

export const systemOf = perHost((host): System => ({
  hostname: host.name,
  uname: { sysname: "Linux", release: "6.1.0-sim", version: "#1 SMP", machine: "x86_64" },
  cpus: 4,
  totalMemory: 8 * GIB,
  freeMemory: 6 * GIB,
  memoryLimit: undefined,
  loadAverage: [0, 0, 0],
  user: root,
  env: {}
}))

/** Gives a host's own program the host's user and environment. */
export const logIn = (process: Process): void => {
  const { env, user } = systemOf(process.host)
  if (process.uid !== user.uid) process.env.set("HOME", user.homeDir)
  process.uid = user.uid
  process.gid = user.gid
  for (const [name, value] of Object.entries(env)) process.env.set(name, value)
}

export interface Account {
  priority: number
  /** The virtual cost of the work that its threads have finished. */
  workMicros: number
}

const accounts = new WeakMap<Process, Account>()

/** A child starts with its parent's priority. */
export const accountOf = (process: Process): Account => {
  let account = accounts.get(process)
  if (account === undefined) {
    account = { priority: (process.parent && accounts.get(process.parent)?.priority) ?? 0, workMicros: 0 }
    accounts.set(process, account)
  }
  return account
}
