/** The data of one node. A primary and its replicas agree because they apply the same commands in the same order. */
import type { Command } from "./protocol.ts"

/** How many answers are kept for commands that may be sent again. */
const REMEMBERED = 100_000

export class Store {
  private readonly values = new Map<string, string>()
  private readonly answers = new Map<string, string>()
  private readonly isNaive: boolean

  /** A naive store takes no notice of ids. */
  constructor(isNaive: boolean) {
    this.isNaive = isNaive
  }

  apply(command: Command): string {
    if (command._tag === "Get") return this.values.has(command.key) ? `VALUE ${this.values.get(command.key)}` : "NONE"
    if (command._tag === "Set") {
      this.values.set(command.key, command.value)
      return "OK"
    }
    const { amount, id, key } = command
    const earlier = id === undefined || this.isNaive ? undefined : this.answers.get(id)
    if (earlier !== undefined) return earlier
    const sum = Number(this.values.get(key) ?? 0) + amount
    if (!Number.isSafeInteger(sum)) return `ERROR ${key} does not hold an integer that can grow so far`
    this.values.set(key, String(sum))
    if (id !== undefined) this.answers.set(id, `VALUE ${sum}`)
    if (this.answers.size > REMEMBERED) this.answers.delete(this.answers.keys().next().value!)
    return `VALUE ${sum}`
  }
}
