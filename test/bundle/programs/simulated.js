/** Prints the result and the page of a simulated run. */
import { Tcp, Work } from "@effect-uv/core"
import { Faults, Sim, Trace } from "@effect-uv/test-kit"
import * as Effect from "effect/Effect"

const work = (n) => {
  const next = (n) => n + 1
  return next(n)
}

const program = Effect.gen(function* () {
  const server = yield* Tcp.listen({ port: 0 })
  yield* Effect.forkScoped(server.serve((socket) => socket.write("hello\n")))
  return `${yield* (yield* Tcp.connect(server.address)).readLine} ${yield* Work.run(work, 1)}`
}).pipe(Effect.scoped)

void Effect.runPromise(Sim.run(program, { seed: 1, faults: Faults.lan })).then(({ exit, trace }) =>
  console.log(JSON.stringify({ result: exit.value, page: Trace.toHtml(trace) }))
)
