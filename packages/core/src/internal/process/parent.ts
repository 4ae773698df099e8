import * as Effect from "effect/Effect"
import type { ProcessDriver } from "../../driver/process.ts"
import type * as Process from "../../Process.ts"
import type { LoopService } from "../loop.ts"
import * as calls from "./calls.ts"
import { MessageChannel } from "./channel.ts"
import { MAX_PENDING_MESSAGES } from "./options.ts"

/** A process has one channel to its parent, however many layers it builds. */
const channels = new WeakMap<ProcessDriver, MessageChannel>()

export const parentOf = (
  driver: ProcessDriver,
  loop: LoopService
): Effect.Effect<Process.Channel, Process.ParentError> => {
  let channel = channels.get(driver)
  if (channel === undefined) {
    const link = driver.parent()
    if (link === undefined) return calls.parent.fail("ENOTCONN", undefined, "this process was not given a channel")
    channels.set(driver, (channel = new MessageChannel({ loop, site: {} }, link, "the parent", MAX_PENDING_MESSAGES)))
  }
  return Effect.succeed(channel)
}
