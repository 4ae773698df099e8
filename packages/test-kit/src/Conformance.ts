/**
 * The behaviours that every layer has to show. A new runtime is a set of drivers and a run of this suite.
 *
 * @example
 * for (const { name, run } of Conformance.cases) {
 *   it.live(name, () => run.pipe(Effect.provide(MyRuntime.layer)))
 * }
 *
 * @module
 */
import type { Uv } from "@effect-uv/core/Uv"
import * as Effect from "#effect/Effect"
import { Skipped } from "./conformance/case.ts"
import { cases as addresses } from "./conformance/addresses.ts"
import { cases as dns } from "./conformance/dns.ts"
import { cases as fsEventLinks } from "./conformance/fs-event-links.ts"
import { cases as fsEvent } from "./conformance/fs-event.ts"
import { cases as fsNames } from "./conformance/fs-names.ts"
import { cases as fsPoll } from "./conformance/fs-poll.ts"
import { cases as fsSize } from "./conformance/fs-size.ts"
import { cases as fs } from "./conformance/fs.ts"
import { cases as handle } from "./conformance/handle.ts"
import { cases as loop } from "./conformance/loop.ts"
import { cases as os } from "./conformance/os.ts"
import { cases as pipe } from "./conformance/pipe.ts"
import { cases as process } from "./conformance/process.ts"
import { cases as remoting } from "./conformance/remoting.ts"
import { cases as server } from "./conformance/server.ts"
import { cases as signal } from "./conformance/signal.ts"
import { cases as stream } from "./conformance/stream.ts"
import { cases as tcp } from "./conformance/tcp.ts"
import { cases as timer } from "./conformance/timer.ts"
import { cases as tty } from "./conformance/tty.ts"
import { cases as udp } from "./conformance/udp.ts"
import { cases as work } from "./conformance/work.ts"
import * as Leaks from "./Leaks.ts"

/** How a case ended, if it did not fail. It is skipped where the machine lacks something, such as IPv6. */
export type Outcome = { readonly _tag: "Passed" } | { readonly _tag: "Skipped"; readonly reason: string }

/** One behaviour. */
export interface Case {
  /** The service or the kind of handle that it is about. */
  readonly group: string
  /** Unique, and beginning with the group. */
  readonly name: string
  /**
   * Runs it, then checks that no handle is left. It needs a Clock that moves by itself. It talks only to loopback, and
   * writes only to a temporary folder of its own.
   */
  readonly run: Effect.Effect<Outcome, unknown, Uv>
}

const groups = {
  handle,
  stream,
  server,
  tcp,
  timer,
  dns,
  addresses,
  pipe,
  udp,
  process,
  signal,
  tty,
  fs: [...fs, ...fsNames, ...fsSize],
  fsEvent: [...fsEvent, ...fsEventLinks],
  fsPoll,
  work,
  loop,
  os,
  remoting
}

/** The whole suite. */
export const cases: ReadonlyArray<Case> = Object.entries(groups).flatMap(([group, members]) =>
  members.map(({ name, test }) => ({
    group,
    name: `${group}: ${name}`,
    run: Leaks.check(
      Effect.catch(Effect.as(test, { _tag: "Passed" } as Outcome), (error) =>
        error instanceof Skipped
          ? Effect.succeed<Outcome>({ _tag: "Skipped", reason: error.reason })
          : Effect.fail(error)
      )
    )
  }))
)
