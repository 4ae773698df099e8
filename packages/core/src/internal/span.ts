/** The span around an acquisition. */
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as Tracer from "effect/Tracer"
import { describeError, describeHandle } from "./attributes.ts"
import type { HandleBase } from "./handle.ts"

export type Annotate = (key: string, value: unknown) => void

const defaultTracer = Context.get(DefaultServices.liveServices, Tracer.Tracer)

/** Effect's default tracer shows its spans to nobody, and one costs as much as the rest of an accept. */
export const isTraced = (fiber: Fiber.RuntimeFiber<unknown, unknown>): boolean => fiber.currentTracer !== defaultTracer

export const inSpan = <H extends HandleBase, E, R>(
  name: string,
  open: (annotate: Annotate) => Effect.Effect<H, E, R>
): Effect.Effect<H, E, R> =>
  Effect.useSpan(name, { captureStackTrace: false }, (span) =>
    Effect.tapBoth(
      open((key, value) => span.attribute(key, value)),
      {
        onSuccess: (handle) => Effect.sync(() => describeHandle(span, handle)),
        onFailure: (error) => Effect.sync(() => describeError(span, error))
      }
    )
  )
