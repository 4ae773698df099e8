/**
 * `shared-program.ts <what>`: uses a descriptor that children keep making blocking. Whenever its parent asks, it starts
 * one more, and answers some turns of the loop later with whether the descriptor is still blocking, as they left it.
 */
import * as Pipe from "@effect-uv/core/Pipe"
import * as Process from "@effect-uv/core/Process"
import * as Tty from "@effect-uv/core/Tty"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Effect from "#effect/Effect"
import { spawnSync } from "node:child_process"
import { isBlocking } from "../../src/driver/fd-shared.ts"

const what = process.argv[2] as "stdin" | "stdout" | "stderr" | "open"
const fd = { stdin: 0, stdout: 1, stderr: 2, open: 4 }[what]
const makeBlocking = () => spawnSync("true", { stdio: [fd, "ignore", "ignore"] })
const turn = Effect.callback<void>((resume) => void setImmediate(() => resume(Effect.void)))

const main = Effect.gen(function* () {
  const parent = yield* Process.parent
  makeBlocking()
  const stream = yield* what === "open" ? Pipe.open(fd) : Tty[what]
  let count = 0
  const step =
    what === "stdin"
      ? Effect.map(stream.read, (bytes) => (count += bytes.length))
      : stream.write(new Uint8Array(1_000_000))
  yield* Effect.forkChild(Effect.forever(step))
  while (true) {
    yield* Effect.replicateEffect(turn, 20)
    yield* parent.send({ count, isBlocking: isBlocking(fd) })
    yield* parent.receive
    makeBlocking()
  }
})

void Effect.runPromise(main.pipe(Effect.scoped, Effect.provide(NodeUv.layer)))
