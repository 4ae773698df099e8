/** From the `stdio` option to what a driver is asked for, and the streams that come of it. */
import * as Effect from "#effect/Effect"
import type * as Exit from "#effect/Exit"
import { Failure, isFailure, type Result } from "../../driver/failure.ts"
import type { Slot } from "../../driver/process.ts"
import type { StreamDriver } from "../../driver/stream.ts"
import * as Args from "../arguments.ts"
import { DescriptorBase, HandleBase, type Origin } from "../handle.ts"
import type { Settings } from "../stream/options.ts"
import { StreamBase } from "../stream/stream.ts"

export const MAX_SLOTS = 1024
const EXPECTED = '"pipe", "ignore", "inherit", "ipc", { readable, writable }, a descriptor or an open handle'

/** A slot, or a handle whose descriptor is looked up at the last moment. */
export type Plan = Slot | { readonly type: "handle"; readonly handle: HandleBase }

const planSlot = (value: unknown, fd: number): Plan => {
  const name = `stdio[${fd}]`
  switch (value ?? (fd < 3 ? "pipe" : "ignore")) {
    case "pipe":
      return { type: "pipe", readable: fd === 0 || fd > 2, writable: fd > 0 }
    case "ignore":
      return { type: "ignore" }
    case "inherit":
      // Past 2, the number is more likely one of the runtime's own than one that the caller means.
      return { type: fd < 3 ? "inherit" : "ignore" }
    case "ipc":
      return { type: "ipc" }
  }
  if (typeof value === "number") return { type: "fd", fd: Args.integer(name, value, 0) }
  if (value instanceof HandleBase) return { type: "handle", handle: value }
  const { readable = false, writable = false } = value as { readonly readable?: unknown; readonly writable?: unknown }
  if (typeof readable !== "boolean" || typeof writable !== "boolean" || !(readable || writable) || isForeign(value)) {
    throw new Args.BadArgument(name, EXPECTED, value)
  }
  return { type: "pipe", readable, writable }
}

/** A Node stream has `readable` and `writable` too, and must not be taken for a request for a new pipe. */
const isForeign = (value: unknown): boolean => "pipe" in (value as object)

/** The option as a list of three entries or more. Throws a `BadArgument`. */
export const listStdio = (stdio: unknown = "pipe"): Array<unknown> => {
  if (!Array.isArray(stdio)) return Array<unknown>(3).fill(Args.oneOf("stdio", stdio, ["pipe", "ignore", "inherit"]))
  if (stdio.length > MAX_SLOTS) throw new Args.BadArgument("stdio.length", `at most ${MAX_SLOTS}`, stdio.length)
  return Array.from({ length: Math.max(3, stdio.length) }, (_, fd): unknown => stdio[fd])
}

/** Throws a `BadArgument`. */
export const planStdio = (stdio: unknown): ReadonlyArray<Plan> => {
  const plans = listStdio(stdio).map(planSlot)
  const channels = plans.filter((plan) => plan.type === "ipc").length
  if (channels > 1) throw new Args.BadArgument('the count of "ipc" in stdio', "0 or 1", channels)
  return plans
}

/** Sends what the shared streams have queued, so that the child's bytes come after it. */
export const flushShared = (plans: ReadonlyArray<Plan>): Effect.Effect<void> => {
  const streams = plans.flatMap((plan) =>
    plan.type === "handle" && plan.handle instanceof StreamBase && plan.handle.writer.size > 0 ? [plan.handle] : []
  )
  // A stream that is broken is so for the child too, and its owner hears of it at the next write.
  return Effect.forEach(streams, (stream) => Effect.ignore(stream.flush), { discard: true })
}

const share = (handle: HandleBase, index: number): Result<Slot> => {
  if (handle.closing) return new Failure("EBADF", `stdio[${index}] is closed`)
  // A listener may move to another descriptor for this.
  if (handle instanceof DescriptorBase && !(handle instanceof StreamBase)) handle.shareDescriptor()
  const fd = handle.ownedFd()
  if (fd === undefined) return new Failure("EINVAL", `stdio[${index}] is a ${handle.type} handle with no descriptor`)
  if (index === 0 && handle instanceof StreamBase) {
    const { reader } = handle
    if (reader.refusal() !== undefined) return new Failure("EBUSY", "a fiber is reading stdio[0]")
    if (reader.size > 0) return new Failure("EBUSY", `stdio[0] holds ${reader.size} bytes that the child would miss`)
    reader.stop()
  }
  if (handle instanceof StreamBase) handle.shareDescriptor()
  return { type: "fd", fd }
}

/** The slots to hand to a driver, in this same turn. */
export const slotsOf = (plans: ReadonlyArray<Plan>): Result<ReadonlyArray<Slot>> => {
  const slots = plans.map((plan, index) => (plan.type === "handle" ? share(plan.handle, index) : plan))
  return slots.find(isFailure) ?? (slots as ReadonlyArray<Slot>)
}

/** One end of a pipe between a parent and its child. */
export class StdioStream extends StreamBase {
  readonly label: string

  constructor(origin: Origin, driver: StreamDriver, settings: Settings, fd: number, owner: string) {
    super("pipe", origin, driver, settings)
    this.label = `${["stdin", "stdout", "stderr"][fd] ?? `fd ${fd}`} of ${owner}`
  }

  /** Sends a whole input and its end, past the queue and so with no copy. A child that leaves it unread is no error. */
  feed(bytes: Uint8Array): void {
    const { driver } = this
    if (!driver.writable) return
    const count = bytes.length === 0 ? 0 : driver.tryWrite(bytes)
    const end = (failure: Failure | undefined): void => (failure ? this.unsafeClose() : driver.shutdown(() => {}))
    if (isFailure(count)) end(count)
    else if (count === bytes.length) end(undefined)
    else driver.write(bytes.subarray(count), end)
  }

  // The child closes its streams itself, in an order of its own.
  override settle(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    return super.settle(exit)
  }

  override report(): Effect.Effect<void> {
    return super.report()
  }
}
