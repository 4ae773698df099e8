/** Signals for processes and their groups. */
import { readdirSync, readFileSync } from "node:fs"
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import type { SignalName } from "@effect-uv/core/driver/signal"
import { attempt } from "../internal/failure.ts"

export const kill = (pid: number, signal: SignalName | 0): Result<void> => attempt(() => void process.kill(pid, signal))

/** Whether there is such a process, or with a negative number such a group. Zombies count. */
export const exists = (pid: number): boolean => {
  const result = kill(pid, 0)
  return !isFailure(result) || result.code !== "ESRCH"
}

const isLiveMember = (pid: string, group: number): boolean => {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1"))
  if (isFailure(stat)) return false
  // The name, in parentheses, may hold anything.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ")
  const [state, pgrp, threads] = [fields[0], Number(fields[2]), Number(fields[17])]
  // A process whose main thread has exited shows as a zombie, although its other threads run.
  return pgrp === group && ((state !== "Z" && state !== "X") || threads > 1)
}

/** Where nothing reaps orphans, as in many containers, a group of zombies exists for ever. Only `/proc` tells. */
export const hasLiveMember = (group: number): boolean => {
  if (!exists(-group)) return false
  const names = process.platform === "linux" ? attempt(() => readdirSync("/proc")) : undefined
  if (names === undefined || isFailure(names)) return true
  // From the end, where the young processes are.
  return names.findLast((name) => /^\d+$/.test(name) && isLiveMember(name, group)) !== undefined
}
