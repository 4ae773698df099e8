/** Finds the fewest and mildest choices under which a run still fails in the same way. */
import * as Effect from "#effect/Effect"
import type { Choice, Script } from "../world/choices.ts"
import { MAX_CHOICES } from "../world/recorder.ts"

/** A run that failed in the way that is sought. */
export interface Attempt<T> {
  readonly script: Script | undefined
  /** The choices that it made, which may be fewer than its script holds. */
  readonly choices: ReadonlyArray<Choice>
  readonly run: T
}

/** Runs a script, and gives the steps that it took and, if it failed in the same way, the attempt. */
export type Retry<T, R> = (script: Script) => Effect.Effect<readonly [number, Attempt<T> | undefined], never, R>

// Counts and not time, so that a failure always shrinks to the same replay.
const MAX_RUNS = 1_000
const MAX_STEPS = 2_000_000
/** With more choices than this left, a label stays with the seed, since a replay string has to be pasted. */
const MAX_PINNED = 2_000
const MAX_MOVED = 4
const MAX_DISTANCE = 48

/** Choices that every run makes, as opposed to faults. */
export const isNoise = ({ label }: Choice): boolean => /^(fiber order|latency |split |outage )/.test(label)

const kindOf = (label: string): string => label.replace(/ (on|from) .*/, "")

const pin = (choices: ReadonlyArray<Choice>): Script => {
  const script = new Map<string, Map<number, number>>()
  for (const { index, label, value } of choices) script.set(label, (script.get(label) ?? new Map()).set(index, value))
  return script
}

class Shrinker<T, R> {
  best: Attempt<T>
  private readonly retry: Retry<T, R>
  private runs = 0
  private steps = 0

  constructor(first: Attempt<T>, retry: Retry<T, R>) {
    this.best = first
    this.retry = retry
  }

  get isSpent(): boolean {
    return this.runs >= MAX_RUNS || this.steps >= MAX_STEPS
  }

  /** Keeps the script if it still fails, and says whether it did. */
  tries(script: Script): Effect.Effect<boolean, never, R> {
    if (this.isSpent) return Effect.succeed(false)
    return Effect.map(this.retry(script), ([steps, attempt]) => {
      this.runs++
      this.steps += steps
      this.best = attempt ?? this.best
      return attempt !== undefined
    })
  }

  /** Zeroes whole groups of labels, while the others stay with the seed. */
  dropLabels(groupOf: (label: string) => string): Effect.Effect<void, never, R> {
    return Effect.gen({ self: this }, function* () {
      const labels = (): Array<string> => [...new Set(this.best.choices.map(({ label }) => label))]
      for (const group of new Set(labels().map(groupOf))) {
        const kept = labels().filter((label) => groupOf(label) !== group)
        if (kept.length < labels().length) yield* this.tries(new Map(kept.map((label) => [label, "seed"])))
      }
    })
  }

  /** Zeroes runs of choices, from the end, in halves and then ever smaller parts. */
  dropChoices(): Effect.Effect<void, never, R> {
    return Effect.gen({ self: this }, function* () {
      for (let size = Math.ceil(this.best.choices.length / 2); size > 0 && !this.isSpent; size >>= 1) {
        for (let end = this.best.choices.length; end > 0; end = Math.min(end - size, this.best.choices.length)) {
          const { choices } = this.best
          yield* this.tries(pin([...choices.slice(0, Math.max(0, end - size)), ...choices.slice(end)]))
        }
      }
    })
  }

  /**
   * A fault is tied to the nth packet or call, which other choices shift. So this drops them, and looks for the place to
   * which the faults have moved, earliest first.
   */
  moveFaults(): Effect.Effect<void, never, R> {
    return Effect.gen({ self: this }, function* () {
      const faults = this.best.choices.filter((choice) => !isNoise(choice))
      if (faults.length === 0 || faults.length > MAX_MOVED) return
      const alone = faults.length === 1 ? [] : faults.map((fault) => [fault])
      const lengths = this.best.choices.filter(({ label }) => label.startsWith("outage "))
      for (const group of [...alone, faults]) {
        const first = Math.min(...group.map(({ index }) => index))
        for (let index = 0; index < Math.min(first + 4, MAX_DISTANCE); index++) {
          const moved = group.map((fault) => ({ ...fault, index: fault.index - first + index }))
          if (yield* this.tries(pin([...moved, ...lengths]))) return
        }
      }
    })
  }

  lowerValues(): Effect.Effect<void, never, R> {
    return Effect.gen({ self: this }, function* () {
      for (let i = 0; i < this.best.choices.length && !this.isSpent; i++) {
        const choices = this.best.choices
        const choice = choices[i]!
        // The least value that fails, as far as failing is monotonic in it.
        for (let passes = 0, fails = choice.value, value = 1; fails - passes > 1; value = (passes + fails) >> 1) {
          if (yield* this.tries(pin(choices.with(i, { ...choice, value })))) fails = value
          else passes = value
        }
      }
    })
  }
}

export const shrink = <T, R>(first: Attempt<T>, retry: Retry<T, R>): Effect.Effect<Attempt<T>, never, R> =>
  Effect.gen(function* () {
    const shrinker = new Shrinker(first, retry)
    // A list that was cut short does not name every label.
    if (first.choices.length >= MAX_CHOICES || (yield* shrinker.tries(new Map()))) return shrinker.best
    yield* shrinker.dropLabels(kindOf)
    yield* shrinker.dropLabels((label) => label)
    if (shrinker.best.choices.length > MAX_PINNED) return shrinker.best
    for (let before = Infinity; shrinker.best.choices.length < before;) {
      before = shrinker.best.choices.length
      yield* shrinker.dropChoices()
      yield* shrinker.moveFaults()
    }
    yield* shrinker.lowerValues()
    // The script may still hold choices that the run no longer reaches.
    const { best } = shrinker
    return { ...best, script: pin(best.choices) }
  })
