/** What every simulated file call shares: its time, and the faults that can strike it. */
import { type Callback, Failure, type Result } from "@effect-uv/core/driver/failure"
import { type Operation, troubleOf } from "../world/disk/trouble.ts"
import type { Process } from "../world/process.ts"

/** Microseconds that a call takes: one that the page cache serves, and one that waits for the medium. */
const CALL_TIME = 20
const SYNC_TIME = 500

export const injected = (code: "EIO" | "EMFILE" | "ENOSPC"): Failure => new Failure(code, "injected by the simulator")

/** The `EIO` that a script or the seed has for this call, if any. The seed draws none for a read. */
export const ioError = ({ host, world }: Process, operation: Operation, what: () => string): Failure | undefined =>
  troubleOf(host).failing.includes(operation) || (operation !== "read" && world.dice.strikes("diskError", host, what))
    ? injected("EIO")
    : undefined

/** The process whose calls now block, and the microseconds by which they have been late. */
let blocked: { readonly process: Process; late: number } | undefined

/** Makes the calls of `process` answer at once while `task` runs. Returns the microseconds by which faults delay them. */
export const blocking = (process: Process, task: () => void): number => {
  const outer = blocked
  blocked = { process, late: 0 }
  try {
    task()
    return blocked.late
  } finally {
    blocked = outer
  }
}

/**
 * One call on the thread pool. It takes effect at its end, so a crash in its midst finds it not done. `act` is given
 * the failure that the profile has planned for it, if there is one.
 */
export const rawCall = <A>(
  process: Process,
  name: string,
  subject: string,
  act: (planned: Failure | undefined) => Result<A>,
  done: Callback<A>
): void => {
  const { host, world } = process
  const planned = process.syscall(name)
  if (process.isDead) return process.post(() => done(planned ?? new Failure("ECANCELED")))
  world.trace.note(host, name, subject)
  const late =
    troubleOf(host).latency + world.dice.delay("diskSlow", "diskDelay", host, () => `${name} of ${subject} is late`)
  if (blocked?.process === process) {
    blocked.late += late
    return done(act(planned))
  }
  process.after(world.cost(name.endsWith("sync") ? SYNC_TIME : CALL_TIME) + late, () =>
    done(process.isDead ? new Failure("ECANCELED") : act(planned))
  )
}

/** `rawCall` for a call that does nothing when it fails. */
export const call = <A>(
  process: Process,
  name: string,
  subject: string,
  act: () => Result<A>,
  done: Callback<A>
): void => rawCall<A>(process, name, subject, (planned) => planned ?? act(), done)
