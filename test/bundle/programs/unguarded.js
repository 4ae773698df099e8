/** Gives itself to a thread and to a child, and starts whenever it is loaded. */
import { Process, Work } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import * as Effect from "effect/Effect"

const self = typeof __filename === "string" ? __filename : new URL(process.env.SELF)
const task = Work.fromModule(self)

void Effect.gen(function* () {
  const stderr = Effect.flatMap(Process.fork(self), (child) => child.stderr.readLine)
  const attempts = [Work.run(task, 0), Effect.flatMap(Work.spawn(task, 0), (thread) => thread.join), stderr]
  const results = yield* Effect.forEach(attempts, (attempt) =>
    Effect.match(attempt, { onSuccess: String, onFailure: String })
  )
  console.log(JSON.stringify(results))
}).pipe(Effect.scoped, Effect.provide(NodeUv.layer), Effect.runPromise)
