/** The ways to open a terminal or a standard stream. */
import * as Effect from "#effect/Effect"
import type { Options } from "../../ByteStream.ts"
import type { TtyDriver } from "../../driver/tty.ts"
import type { OpenError } from "../../Tty.ts"
import type { Opening } from "../acquire.ts"
import * as Args from "../arguments.ts"
import { isOwned } from "../handle.ts"
import type { Service } from "../loop.ts"
import { type Settings, streamSettings } from "../stream/options.ts"
import * as calls from "./calls.ts"
import { Modes } from "./modes.ts"
import { type Shared, TtyStream } from "./stream.ts"

// By driver, not by service: a process has one stdin however often its layer is built.
const states = new WeakMap<TtyDriver, Shared>()

export const sharedBy = (driver: TtyDriver): Shared => {
  let shared = states.get(driver)
  if (shared === undefined) states.set(driver, (shared = { modes: new Modes(), unread: new Uint8Array(0) }))
  return shared
}

/** A slow reader of a program's output is usually a pager, and it must get all of it. */
const settingsOf = (options: Options): Settings =>
  streamSettings({ ...Args.record("options", options), flushTimeout: options.flushTimeout ?? Infinity })

const taken = (): Effect.Effect<never, OpenError> => calls.open.fail("EEXIST", undefined, "another handle owns stdin")

export const stdio = (
  { driver }: Service<TtyDriver>,
  { origin }: Opening,
  fd: 0 | 1 | 2,
  options: Options
): Effect.Effect<TtyStream, OpenError> =>
  Effect.gen(function* () {
    const settings = yield* calls.open.check(() => (Args.oneOf("fd", fd, [0, 1, 2]), settingsOf(options)))
    if (fd === 0 && isOwned(origin.loop, fd)) return yield* taken()
    return new TtyStream(origin, yield* calls.open.from(driver.stdio(fd)), settings, fd, sharedBy(driver))
  })

export const open = (
  { driver }: Service<TtyDriver>,
  { origin }: Opening,
  fd: number,
  options: Options
): Effect.Effect<TtyStream, OpenError> =>
  Effect.gen(function* () {
    const settings = yield* calls.open.check(() => {
      if (driver.guessHandle(Args.integer("fd", fd, 0)) === "tty") return settingsOf(options)
      throw new Args.BadArgument("fd", "the descriptor of a terminal", fd)
    })
    if (fd === 0 && isOwned(origin.loop, fd)) return yield* taken()
    return new TtyStream(origin, yield* calls.open.from(driver.open(fd)), settings, fd, sharedBy(driver))
  })
