import { Failure, type Result } from "@effect-uv/core/driver/failure"
import type { SignalName } from "@effect-uv/core/driver/signal"
import type { Host } from "../host.ts"
import type { Process } from "../process.ts"

/** The living processes that a pid names: one, or with a negative number a group. */
export const processesAt = (host: Host, pid: number): Array<Process> =>
  [...host.processes.values()].filter((process) => (pid > 0 ? process.pid === pid : process.group === -pid))

/** As `kill(2)`. */
export const kill = (sender: Process, pid: number, signal: SignalName | 0): Result<void> => {
  const planned = sender.syscall("kill")
  if (planned !== undefined) return planned
  const named = processesAt(sender.host, pid)
  const allowed = named.filter(({ uid }) => sender.uid === 0 || sender.uid === uid)
  if (allowed.length === 0) return new Failure(named.length === 0 ? "ESRCH" : "EPERM")
  if (signal === 0) return
  sender.world.trace.note(sender.host, "kill", () => `${signal} to ${pid > 0 ? `pid ${pid}` : `group ${-pid}`}`)
  for (const process of allowed) process.signals.send(signal)
}
