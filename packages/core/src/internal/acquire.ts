import * as Context from "#effect/Context"
import * as Effect from "#effect/Effect"
import type * as Fiber from "#effect/Fiber"
import * as Scope from "#effect/Scope"
import * as Fibers from "#major/fibers"
import { constVoid } from "effect/Function"
import type { HandleBase, Origin } from "./handle.ts"
import { loopOf, type Service } from "./loop.ts"
import { captureSite, type Site } from "./site.ts"
import { type Annotate, inSpan } from "./span.ts"

/** What the code that opens a handle is given. */
export interface Opening {
  readonly origin: Origin
  readonly fiber: Fiber.Fiber<unknown, unknown>
  /** Makes a wait interruptible. Whatever the wait opens has to be closed if it is interrupted. */
  readonly restore: <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
  /** Adds an attribute to the acquisition's span. */
  readonly annotate: Annotate
}

/**
 * Opens a handle and ties it to the current scope in one uninterruptible step, inside a tracing span.
 *
 * Call it directly from the public function, since it notes the caller's place for leak reports.
 */
export const acquireOn = <H extends HandleBase, E, R>(
  span: string,
  loop: (context: Context.Context<never>) => Origin["loop"],
  open: (opening: Opening) => Effect.Effect<H, E, R>,
  site: Site = captureSite()
): Effect.Effect<H, E, R | Scope.Scope> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.withFiber<H, E, R | Scope.Scope>((fiber) => {
      const origin = { loop: loop(Fibers.contextOf(fiber)), site }
      const scope = Context.getUnsafe(Fibers.contextOf(fiber), Scope.Scope)
      const opened = (annotate: Annotate): Effect.Effect<H, E, R> =>
        Effect.flatMap(open({ origin, fiber, restore, annotate }), (handle) => handle.belongTo(scope))
      return Fibers.isTraced(fiber) ? inSpan(span, opened) : opened(constVoid)
    })
  )

/** `acquireOn` for a handle that a service opens. */
export const acquire = <I, S extends Service<unknown>, H extends HandleBase, E, R>(
  tag: Context.Key<I, S>,
  span: string,
  open: (service: S, opening: Opening) => Effect.Effect<H, E, R>
): Effect.Effect<H, E, I | R | Scope.Scope> =>
  acquireOn(
    span,
    (context) => loopOf(context, Context.getUnsafe(context, tag)),
    (opening) => open(Context.getUnsafe(Fibers.contextOf(opening.fiber), tag), opening)
  )

/** More steps than an acquisition takes from taking its resource to returning it. */
const ACQUISITION_STEPS = 200

/**
 * Yields first if Effect would otherwise make the fiber yield in the middle of `effect`. An interruption at that point
 * would drop a connection that was already taken from its queue, where another fiber could have had it.
 */
export const unbroken = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiber<A, E, R>((fiber) =>
    Fibers.stepsLeft(fiber) > ACQUISITION_STEPS ? effect : Effect.andThen(Effect.yieldNow, effect)
  )
