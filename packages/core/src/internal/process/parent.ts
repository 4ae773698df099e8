import * as Effect from "#effect/Effect"
import { shared } from "../../driver/copies.ts"
import type { ProcessDriver } from "../../driver/process.ts"
import type * as Process from "../../Process.ts"
import type { LoopService } from "../loop.ts"
import * as calls from "./calls.ts"
import { MessageChannel } from "./channel.ts"
import { inheritedLimits } from "./options.ts"

/** A process has one channel to its parent, however many layers it builds and copies it loads. The key is a driver or its link. */
const channels = shared("parent channels", () => new WeakMap<object, MessageChannel>())

export const parentOf = (
  driver: ProcessDriver,
  loop: LoopService
): Effect.Effect<Process.Channel, Process.ParentError> => {
  let channel = channels.get(driver)
  if (channel === undefined) {
    const link = driver.parent()
    if (link === undefined) return calls.parent.fail("ENOTCONN", undefined, "this process was not given a channel")
    channel = channels.get(link) ?? new MessageChannel({ loop, site: {} }, link, "the parent", inheritedLimits(driver))
    channels.set(driver, channel).set(link, channel)
  }
  return Effect.succeed(channel)
}
