/** The span around an acquisition. */
import * as Cause from "#effect/Cause"
import * as Effect from "#effect/Effect"
import { describeError, describeHandle } from "./attributes.ts"
import type { HandleBase } from "./handle.ts"

const WITHOUT_STACK = { kind: "internal", captureStackTrace: false } as const

export type Annotate = (key: string, value: unknown) => void

/** Call it only for a fiber that `isTraced`: the default tracer shows its spans to nobody, and one costs as much as the rest of an accept. */
export const inSpan = <H extends HandleBase, E, R>(
  name: string,
  open: (annotate: Annotate) => Effect.Effect<H, E, R>
): Effect.Effect<H, E, R> =>
  Effect.useSpan(name, WITHOUT_STACK, (span) =>
    Effect.matchCauseEffect(
      open((key, value) => span.attribute(key, value)),
      {
        onSuccess: (handle) =>
          Effect.as(
            Effect.sync(() => describeHandle(span, handle)),
            handle
          ),
        onFailure: (cause) => {
          const error = Cause.findErrorOption(cause)
          if (error._tag === "Some") describeError(span, error.value)
          return Effect.failCause(cause)
        }
      }
    )
  )
