/**
 * The one source of chance. Every decision is an integer with a label, and 0 is always the mildest outcome.
 *
 * The nth choice under a label is a hash of the seed, the label and n. So changing one choice leaves those under other
 * labels as they were, which is what lets a failure be shrunk.
 */
import { mix, mixText, mixWide } from "./hash.ts"

/** One decision. */
export interface Choice {
  readonly label: string
  /** How many choices with this label came before. */
  readonly index: number
  readonly value: number
}

/** What takes the seed's place after shrinking: for each label the choices that are not 0, or the seed's own. */
export type Script = ReadonlyMap<string, "seed" | ReadonlyMap<number, number>>

const NONE: ReadonlyMap<number, number> = new Map()

/** The choices under one label. Keep it, where a label would otherwise be looked up for each packet. */
export class Source {
  readonly label: string
  private readonly key: number
  private readonly pinned: ReadonlyMap<number, number> | undefined
  private readonly listener: Listener
  private index = 0

  constructor(label: string, key: number, pinned: ReadonlyMap<number, number> | undefined, listener: Listener) {
    this.label = label
    this.key = key
    this.pinned = pinned
    this.listener = listener
  }

  /** An integer from 0 up to but not including `bound`. */
  below(bound: number): number {
    return this.sometimes(1, bound - 1, 0)
  }

  /** True with the given probability. */
  chance(probability: number): boolean {
    return this.sometimes(probability, 1) > 0
  }

  /** With the given probability an integer from `least` to `most`, otherwise 0. */
  sometimes(probability: number, most: number, least: 0 | 1 = 1): number {
    if (probability <= 0 || most <= 0) return 0
    const index = this.index++
    let value: number
    if (this.pinned === undefined) {
      const unit = (mix(this.key, index) >>> 0) / 2 ** 32
      value = unit < probability ? least + Math.floor((unit / Math.min(probability, 1)) * (most + 1 - least)) : 0
    } else {
      value = Math.min(this.pinned.get(index) ?? 0, most)
    }
    if (value > 0) this.listener(this.label, index, value, this.key)
    return value
  }
}

/** Hears of each choice that is not 0. */
export type Listener = (label: string, index: number, value: number, key: number) => void

export class Choices {
  private readonly key: number
  private readonly script: Script | undefined
  private readonly listener: Listener
  private readonly sources = new Map<string, Source>()

  constructor(seed: number, script: Script | undefined, listener: Listener) {
    this.key = mixWide(0, seed)
    this.script = script
    this.listener = listener
  }

  source(label: string): Source {
    let source = this.sources.get(label)
    if (source === undefined) {
      const scripted = this.script === undefined ? "seed" : (this.script.get(label) ?? NONE)
      source = new Source(label, this.entropy(label), scripted === "seed" ? undefined : scripted, this.listener)
      this.sources.set(label, source)
    }
    return source
  }

  /** 32 bits that follow from the seed alone, for what has no mildest value: Random, names, a run's mix of faults. */
  entropy(label: string, index: number = 0): number {
    return mix(mixText(this.key, label), index) >>> 0
  }
}
