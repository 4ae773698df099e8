/** What `node:os` says of the host. */
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import { makeOs } from "../driver/os.ts"
import { builtin } from "./builtin.ts"
import { perProcess } from "./process.ts"
import { wrap } from "./wrap.ts"

const osOf = perProcess((node) => makeOs(node.process))

const valueOf = <A>(result: Result<A>): A => {
  if (isFailure(result)) throw Object.assign(new Error(result.code), { code: result.code })
  return result
}

export const installSystem = (): void => {
  const os = builtin<typeof import("node:os")>("os")
  wrap(os, "hostname", (node) => osOf(node).hostname())
  wrap(os, "uptime", (node) => valueOf(osOf(node).uptime()) / 1000)
  wrap(os, "loadavg", (node) => [...osOf(node).loadAverage()])
  wrap(os, "totalmem", (node) => valueOf(osOf(node).memory()).total)
  wrap(os, "freemem", (node) => valueOf(osOf(node).memory()).free)
  wrap(os, "cpus", (node) => osOf(node).cpus())
  wrap(os, "availableParallelism", (node) => osOf(node).availableParallelism())
  wrap(os, "networkInterfaces", (node) => {
    const interfaces: Record<string, Array<object>> = {}
    for (const { family, host, isInternal, mac, name, netmask, prefixLength } of valueOf(osOf(node).interfaces())) {
      const address = { address: host, netmask, family: `IPv${family}`, mac, internal: isInternal }
      ;(interfaces[name] ??= []).push({
        ...address,
        cidr: `${host}/${prefixLength}`,
        ...(family === 6 && { scopeid: 0 })
      })
    }
    return interfaces
  })
}
