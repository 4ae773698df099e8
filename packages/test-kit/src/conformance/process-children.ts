/** The programs that the cases about `Process.fork` run. */
import * as Process from "@effect-uv/core/Process"
import * as Signal from "@effect-uv/core/Signal"
import * as Transfer from "@effect-uv/core/Transfer"
import * as Effect from "#effect/Effect"
import * as Stream from "#effect/Stream"
import * as Console from "effect/Console"
import type * as Udp from "@effect-uv/core/Udp"

export const url: string = import.meta.url

const greet = (handle: Transfer.Handle) =>
  Effect.gen(function* () {
    if ("receiveBatch" in handle) {
      const { data, from } = yield* handle.receive as Effect.Effect<Udp.Datagram<never>, unknown>
      return yield* Effect.andThen(handle.send([`${Transfer.kindOf(handle)} `, data], from), handle.close)
    }
    const socket = "accept" in handle ? yield* handle.accept : handle
    if (!("write" in socket)) return yield* socket.close
    yield* socket.write(`${Transfer.kindOf(handle)} ${yield* socket.readLine}\n`)
    yield* Effect.all([socket.flush, socket.close, handle.close])
  })

/** Sends each message back, and answers one line on each handle, or with `"return"` sends that back too. */
const echo: Effect.Effect<unknown, unknown, Process.Process> = Effect.flatMap(Process.parent, (parent) =>
  Stream.runForEach(parent.messages, ({ handle, message }): Effect.Effect<unknown, unknown> =>
    handle === undefined || message === "return"
      ? Effect.andThen(parent.send(message, handle), handle?.close ?? Effect.void)
      : Effect.scoped(greet(handle))
  )
)

export default echo

export const report = (args: ReadonlyArray<string>): Effect.Effect<number> =>
  Effect.as(Console.log(args.join("|"), "x".repeat(500_000)), 42)

/** Answers each number with a text of that length, or with why that could not be sent. */
export const inflate: Effect.Effect<unknown, unknown, Process.Process> = Effect.flatMap(Process.parent, (parent) =>
  Stream.runForEach(parent.messages, ({ message }) =>
    Effect.catch(parent.send("x".repeat(message as number)), (error) => parent.send(error._tag))
  )
)

export const failing: Effect.Effect<never, Error> = Effect.fail(new Error("out of luck"))

/** Catches one SIGTERM, and says so. The second has its default action. */
export const patient: Effect.Effect<unknown, unknown, unknown> = Effect.gen(function* () {
  const parent = yield* Process.parent
  const watcher = yield* Signal.watch("SIGTERM", { once: true })
  yield* Effect.addFinalizer(() => Console.log("finalizer"))
  yield* parent.send("ready")
  yield* parent.send(yield* watcher.next)
  yield* parent.receive
})
