/** The limits of what a parent and its child can pass to each other. */
import * as Process from "@effect-uv/core/Process"
import * as Effect from "#effect/Effect"
import { equal, fails, matches } from "./assert.ts"
import { type Case, test } from "./case.ts"
import { url } from "./process-children.ts"
import { cat, forEver, node } from "./process-support.ts"

const stdio = ["ignore", "ignore", "inherit", "ipc"] as const

/** Plain Node knows of no limit. */
const unruly = node(
  `for (const message of ["first", "x".repeat(2000), "last"]) process.send(message, () => {}); setInterval(() => {}, 1e6)`,
  Effect.gen(function* () {
    const parent = yield* Process.parent
    for (const message of ["first", "x".repeat(2000), "last"]) yield* Effect.ignore(parent.send(message))
    yield* forEver
  })
)

export const cases: ReadonlyArray<Case> = [
  test("receiving a message past maxMessageBytes is EMSGSIZE, after the messages before it, and disconnects", function* () {
    const [file, args] = yield* unruly
    for (const serialization of ["advanced", "json"] as const) {
      const { ipc } = yield* Process.spawn(file, args, { stdio, serialization, maxMessageBytes: 1000 })
      equal(yield* ipc.receive, { message: "first" })
      matches((yield* fails(ipc.receive, "EMSGSIZE")).message, /maxMessageBytes, 1000/)
      equal(yield* ipc.isConnected, false)
    }
  }),

  test("sending a message past maxMessageBytes is EMSGSIZE, in parent and child, and the channel goes on", function* () {
    const options = { exportName: "inflate", serialization: "json", maxMessageBytes: 1000, maxPendingBytes: 1 } as const
    const { ipc } = yield* Process.fork(url, [], options)
    yield* fails(ipc.send("é".repeat(500)), "EMSGSIZE")
    // JSON adds two quotes.
    for (const length of [998, 999, 1]) yield* ipc.send(length)
    for (const message of ["x".repeat(998), "EMSGSIZE", "x"]) equal(yield* ipc.receive, { message })
  }),

  test("a name that is not UTF-8 is EINVAL, and never reaches a child as another name", function* () {
    const [file, args] = yield* cat
    yield* fails(Process.spawn("/tmp/caf\udce9"), "EINVAL")
    yield* fails(Process.spawn(file, args, { cwd: "/tmp/caf\udce9" }), "EINVAL")
    yield* fails(Process.spawn(file, args, { env: { HOME: "/tmp/caf\udce9" } }), "EINVAL")
    yield* fails(Process.spawn(file, [...args, "caf\udce9"]), "EINVAL")
    // This pair ends in the same range.
    yield* Process.spawn(file, [...args, "\ud83d\udca9"])
  }),

  test("a channel's limits are checked", function* () {
    const [file, args] = yield* cat
    for (const options of [{ maxMessageBytes: 63 }, { maxMessageBytes: NaN }, { maxPendingBytes: 0 }]) {
      yield* fails(Process.spawn(file, args, options), "EINVAL")
    }
  })
]
