import { Failure, isFailure, type Result } from "@effect-uv/core/driver/failure"
import { linuxOpenFlags } from "@effect-uv/core/driver/fs"
import type { InterfaceAddress, OsDriver } from "@effect-uv/core/driver/os"
import { superuser } from "../world/disk/environment.ts"
import { diskOf } from "../world/disk/host-disk.ts"
import type { Host } from "../world/host.ts"
import type { Process } from "../world/process.ts"
import { accountOf, logIn, root, systemOf } from "../world/system.ts"
import { DEVICES } from "../world/zones.ts"

/** What every simulated process claims to have in RAM. */
const RESIDENT = 64 * 2 ** 20
const INIT = 1

const interfacesOf = ({ ipv4, ipv6 }: Host): Array<InterfaceAddress> => {
  const lo = { name: "lo", mac: "00:00:00:00:00:00", isInternal: true }
  const octets = ipv4.split(".").map((octet) => Number(octet).toString(16).padStart(2, "0"))
  const eth0 = { name: "eth0", mac: `02:00:${octets.join(":")}`, isInternal: false }
  return [
    { ...lo, host: "127.0.0.1", family: 4, netmask: "255.0.0.0", prefixLength: 8 },
    { ...lo, host: "::1", family: 6, netmask: Array(8).fill("ffff").join(":"), prefixLength: 128 },
    { ...eth0, host: ipv4, family: 4, netmask: "255.0.0.0", prefixLength: 8 },
    { ...eth0, host: ipv6, family: 6, netmask: "ffff:ffff:ffff:ffff::", prefixLength: 64 }
  ]
}

export const makeOs = (process: Process): OsDriver => {
  const { host, parent, world } = process
  const system = systemOf(host)
  const account = accountOf(process)
  if (parent === undefined) logIn(process)

  const uptime = (): number => (world.now - host.bootTime) / 1000
  const find = (pid: number): Result<Process> =>
    pid === 0 ? process : (host.processes.get(pid) ?? new Failure("ESRCH"))

  return {
    openFlags: linuxOpenFlags,
    hostname: () => system.hostname,
    uname: () => system.uname,
    pid: () => process.pid,
    ppid: () => (parent === undefined || parent.isDead ? INIT : parent.pid),
    exePath: () => (process.executable?.startsWith("/") ? process.executable : "/usr/bin/node"),
    args: () => process.args,
    hasBytePaths: true,
    cwd: () => diskOf(host).enter(superuser, process.cwd),
    chdir: (path) => {
      const entered = process.syscall("chdir") ?? diskOf(host).enter(process, path)
      return isFailure(entered) ? entered : void (process.cwd = entered)
    },
    user: () => [system.user, root].find(({ uid }) => uid === process.uid) ?? new Failure("ENOENT"),
    environment: () => Object.fromEntries(process.env),
    getEnv: (name) => process.env.get(name),
    setEnv: (name, value) => void (value === undefined ? process.env.delete(name) : process.env.set(name, value)),
    uptime,
    loadAverage: () => system.loadAverage,
    memory: () => ({
      total: system.totalMemory,
      free: system.freeMemory,
      available: Math.max(0, Math.min(system.freeMemory, (system.memoryLimit ?? Infinity) - RESIDENT)),
      constrained: system.memoryLimit,
      resident: RESIDENT
    }),
    cpus: () =>
      Array.from({ length: system.cpus }, () => ({
        model: "Simulated CPU",
        speed: 3000,
        times: { user: 0, nice: 0, sys: 0, idle: Math.floor(uptime()), irq: 0 }
      })),
    availableParallelism: () => system.cpus,
    resourceUsage: (of) => ({
      userMicros: of === "process" ? account.workMicros : 0,
      systemMicros: 0,
      maxResident: RESIDENT,
      minorFaults: 0,
      majorFaults: 0,
      blocksRead: 0,
      blocksWritten: 0,
      voluntarySwitches: 0,
      involuntarySwitches: 0
    }),
    interfaces: () => interfacesOf(host),
    scopeIds: () => new Map(DEVICES.map((name, index) => [name, index + 1])),
    getPriority: (pid) => {
      const found = find(pid)
      return isFailure(found) ? found : accountOf(found).priority
    },
    setPriority: (pid, priority) => {
      const found = process.syscall("setpriority") ?? find(pid)
      if (isFailure(found)) return found
      if (process.uid !== 0 && process.uid !== found.uid) return new Failure("EPERM")
      if (process.uid !== 0 && priority < accountOf(found).priority) return new Failure("EACCES")
      return void (accountOf(found).priority = priority)
    }
  }
}
