/** Writes to its standard output until that fails, and names the error on its standard error. */
import * as Pipe from "@effect-uv/core/Pipe"
import * as NodePipe from "@effect-uv/node/NodePipe"
import * as Effect from "#effect/Effect"

await Effect.flatMap(Pipe.open(1), (stdout) => Effect.forever(stdout.write("a line\n".repeat(100)))).pipe(
  Effect.catch((error) => Effect.sync(() => console.error(error._tag))),
  Effect.scoped,
  Effect.provide(NodePipe.layer),
  Effect.runPromise
)
