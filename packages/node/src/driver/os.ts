import * as system from "node:os"
import { Failure, type Result } from "@effect-uv/core/driver/failure"
import type { InterfaceAddress, Memory, OsDriver, ResourceUsage } from "@effect-uv/core/driver/os"
import { attempt } from "../internal/failure.ts"
import { threadUsage } from "../native/usage.ts"
import { chdir, cwd } from "./fs-path.ts"
import { fs } from "./fs.ts"

const memory = (): Memory => {
  const [total, free, resident] = [system.totalmem(), system.freemem(), process.memoryUsage.rss()]
  // No limit shows as 0, or as a number beyond any machine.
  const limit = process.constrainedMemory() || Infinity
  const constrained = limit < 2 ** 62 ? limit : undefined
  const available = process.availableMemory?.() ?? Math.max(0, Math.min(free, limit - resident))
  return { total, free, available, constrained, resident }
}

const processUsage = (): ResourceUsage => {
  const usage = process.resourceUsage()
  return {
    userMicros: usage.userCPUTime,
    systemMicros: usage.systemCPUTime,
    maxResident: usage.maxRSS * 1024,
    minorFaults: usage.minorPageFault,
    majorFaults: usage.majorPageFault,
    blocksRead: usage.fsRead,
    blocksWritten: usage.fsWrite,
    voluntarySwitches: usage.voluntaryContextSwitches,
    involuntarySwitches: usage.involuntaryContextSwitches
  }
}

const interfaces = (): Array<InterfaceAddress> =>
  Object.entries(system.networkInterfaces()).flatMap(([name, addresses = []]) =>
    addresses.map(({ address, cidr, family, internal, mac, netmask }) => ({
      name,
      host: address,
      family: family === "IPv6" ? 6 : 4,
      netmask,
      prefixLength: Number(cidr?.split("/")[1] ?? 0),
      mac,
      isInternal: internal
    }))
  )

const scopeIds = (): Map<string, number> =>
  new Map(
    Object.entries(system.networkInterfaces()).flatMap(([name, addresses = []]) =>
      addresses.flatMap(({ scopeid }) => (scopeid ? [[name, scopeid] as const] : []))
    )
  )

export const os: OsDriver = {
  openFlags: fs.openFlags,
  hostname: () => attempt(system.hostname),
  uname: () => ({
    sysname: system.type(),
    release: system.release(),
    version: system.version(),
    machine: system.machine()
  }),
  pid: () => process.pid,
  ppid: () => process.ppid,
  exePath: () => process.execPath,
  args: () => process.argv.slice(2),
  scopeIds: () => attempt(scopeIds),
  hasBytePaths: true,
  cwd: () => attempt(cwd),
  chdir: (path): Result<void> =>
    "disabled" in process.chdir ? new Failure("ENOTSUP", "a worker thread cannot") : attempt(() => chdir(path)),
  user: () =>
    attempt(() => {
      const { gid, homedir, shell, uid, username } = system.userInfo()
      return { name: username, uid, gid, homeDir: homedir, shell: shell ?? undefined }
    }),
  environment: () => ({ ...process.env }) as Record<string, string>,
  getEnv: (name) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
  setEnv: (name, value) => {
    if (value === undefined) Reflect.deleteProperty(process.env, name)
    else process.env[name] = value
  },
  uptime: () => attempt(() => system.uptime() * 1000),
  loadAverage: () => system.loadavg() as [number, number, number],
  memory: () => attempt(memory),
  cpus: system.cpus,
  availableParallelism: system.availableParallelism,
  resourceUsage: (of) => (of === "process" ? attempt(processUsage) : threadUsage()),
  interfaces: () => attempt(interfaces),
  getPriority: (pid) => attempt(() => system.getPriority(pid)),
  setPriority: (pid, priority) => attempt(() => system.setPriority(pid, priority))
}
