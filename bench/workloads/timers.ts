import type { Contender, Workload } from "../workload.ts"

const HOUR = 3_600_000
/** Spread over many values, since Node keeps one list for each. None comes due. */
const delayOf = (index: number): number => HOUR + ((index * 7919) % 10_000)

/** A round starts `count` timers, so that all are live at once, and then stops them all. */
const rounds =
  (load: () => Promise<(count: number) => Promise<void>>): Contender =>
  async (run) => {
    const round = await load()
    const before = liveTimeouts()
    for (let i = 0; i < 4; i++) await round(5000)
    await run.timed(async () => (await round(run.size), run.size))
    if (liveTimeouts() > before) throw new Error("a timer was left running")
  }

const liveTimeouts = (): number => process.getActiveResourcesInfo().filter((type) => type === "Timeout").length

export const workloads: ReadonlyArray<Workload> = [
  {
    id: "timers",
    title: "100,000 live timers, started and stopped",
    unit: "timers",
    size: [100_000, "timers"],
    contenders: {
      "effect-uv": rounds(async () => {
        const [Effect, Timer, { layer }] = await Promise.all([
          import("#effect/Effect"),
          import("@effect-uv/core/Timer"),
          import("@effect-uv/node/NodeTimer")
        ])
        return (count) =>
          Effect.gen(function* () {
            for (let i = 0; i < count; i++) yield* Timer.start({ timeout: delayOf(i) })
          }).pipe(Effect.scoped, Effect.provide(layer), Effect.runPromise)
      }),
      "Effect.sleep": rounds(async () => {
        const [Effect, Fiber] = await Promise.all([import("#effect/Effect"), import("#effect/Fiber")])
        return (count) =>
          Effect.gen(function* () {
            const fibers = []
            for (let i = 0; i < count; i++) fibers.push(yield* Effect.forkChild(Effect.sleep(delayOf(i))))
            // Each fiber has to run before its timer exists.
            yield* Effect.yieldNow
            yield* Fiber.interruptAll(fibers)
          }).pipe(Effect.runPromise)
      }),
      setTimeout: rounds(async () => async (count) => {
        Array.from({ length: count }, (_, i) => setTimeout(() => {}, delayOf(i))).forEach(clearTimeout)
      })
    },
    targets: [{ against: "Effect.sleep", atLeast: 0.7 }]
  }
]
