/** `main.js STEP [MODULE]` prints what the step gave. The module is this program unless another is named. */
import { Loop, Pipe, Process, Tcp, Work } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import * as Effect from "effect/Effect"

export { default, double } from "./jobs.js"

const outcome = (effect) => Effect.match(effect, { onSuccess: (value) => value, onFailure: (error) => error.message })

const steps = {
  *alone() {
    const sum = (numbers) => {
      const add = (a, b) => a + b
      return numbers.reduce(add)
    }
    const server = yield* Tcp.listen({ port: 0 })
    yield* Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
    const client = yield* Tcp.connect(server.address)
    yield* client.write("echo\n")
    return {
      echo: yield* client.readLine,
      openedAt: (yield* Loop.handles)[0].openedAt,
      run: yield* Work.run(sum, [1, 2, 3]),
      spawn: yield* (yield* Work.spawn(sum, [4, 5])).join,
      random: (yield* Work.random(4)).length
    }
  },
  *native() {
    const [read, write] = yield* Pipe.anonymous()
    yield* write.write("native\n")
    return yield* read.readLine
  },
  *module(module) {
    return [yield* Work.run(Work.fromModule(module, "double"), 21), ...(yield* steps.fork(module))]
  },
  *fork(module) {
    const child = yield* Process.fork(module, ["--a", "b"], { stdio: ["ignore", "inherit", "inherit"] })
    const server = yield* Tcp.listen({ port: 0 })
    const client = yield* Tcp.connect(server.address)
    yield* child.ipc.send("connection", yield* server.accept)
    const { handle, message } = yield* child.ipc.receive
    return [yield* client.readLine, message, handle.type, (yield* child.exit).code]
  },
  *mistakes(module) {
    const attempts = [`${module}.none`, undefined].flatMap((name) => [
      Work.run(Work.fromModule(name), 0),
      Process.fork(name)
    ])
    return yield* Effect.forEach([...attempts, Work.run(Work.fromModule(module, "none"), 0)], outcome)
  }
}

const [, self, step, module = self] = process.argv
if (step in steps) {
  void outcome(Effect.gen(() => steps[step](module)))
    .pipe(Effect.scoped, Effect.provide(NodeUv.layer), Effect.runPromise)
    .then((result) => console.log(JSON.stringify(result)))
}
