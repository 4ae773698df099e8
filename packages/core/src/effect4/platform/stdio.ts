/** Effect's `Stdio` over `Tty`. It holds a standard stream only while a sink or a stream runs. */
import * as Effect from "effect/Effect"
import * as Sink from "effect/Sink"
import * as Stdio from "effect/Stdio"
import * as Stream from "effect/Stream"
import { Os } from "../../Os.ts"
import * as Tty from "../../Tty.ts"
import { toPlatformError } from "./error.ts"

export const make: Effect.Effect<Stdio.Stdio, never, Os | Tty.Tty> = Effect.gen(function* () {
  const { driver } = yield* Os
  const onTty = Effect.provideService(Tty.Tty, yield* Tty.Tty)
  const isTerminal = (fd: number): Effect.Effect<boolean> =>
    Effect.match(onTty(Tty.guessHandle(fd)), { onSuccess: (kind) => kind === "tty", onFailure: () => false })
  const output =
    (name: "stdout" | "stderr"): Stdio.Stdio["stdout"] =>
    (options) => {
      const toError = toPlatformError("Stdio", name)
      // Each batch is flushed, so that it keeps its place among what others write to the descriptor.
      const sinkOf = (stream: Tty.Stream) =>
        Sink.forEachArray((chunks: ReadonlyArray<string | Uint8Array>) =>
          Effect.andThen(stream.write(chunks), stream.flush)
        ).pipe(
          Sink.mapEffect(() => (options?.endOnDone ? stream.end : Effect.void)),
          Sink.mapError(toError)
        )
      return Sink.unwrap(
        Effect.mapBoth(onTty(Tty.stdio(name === "stdout" ? 1 : 2)), { onSuccess: sinkOf, onFailure: toError })
      )
    }

  return Stdio.make({
    args: Effect.sync(() => driver.args?.() ?? []),
    stdinIsTerminal: isTerminal(0),
    stdoutIsTerminal: isTerminal(1),
    stderrIsTerminal: isTerminal(2),
    stdout: output("stdout"),
    stderr: output("stderr"),
    stdin: Effect.map(onTty(Tty.stdin), ({ stream }) => stream).pipe(
      Stream.unwrap,
      Stream.mapError(toPlatformError("Stdio", "stdin"))
    )
  })
})
