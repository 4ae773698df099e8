/** What is due to happen, in order of time and then of scheduling. */

/** One thing that is due. */
export class Timeout {
  /** Microseconds since the run began. */
  readonly time: number
  readonly order: number
  /** Gone once it has run or been cancelled. */
  task: (() => void) | undefined
  private readonly agenda: Agenda

  constructor(agenda: Agenda, time: number, order: number, task: () => void) {
    this.agenda = agenda
    this.time = time
    this.order = order
    this.task = task
  }

  cancel(): void {
    if (this.task === undefined) return
    this.task = undefined
    this.agenda.onCancelled()
  }
}

const isBefore = (a: Timeout, b: Timeout): boolean => a.time < b.time || (a.time === b.time && a.order < b.order)

/** A binary heap. A cancelled entry stays until it reaches the top, or until such entries are the majority. */
export class Agenda {
  private heap: Array<Timeout> = []
  private added = 0
  private cancelled = 0

  /** At `Infinity` it is never due, and does not count as something left to happen. */
  add(time: number, task: () => void): Timeout {
    const entry = new Timeout(this, time, this.added++, task)
    if (time === Infinity) {
      entry.task = undefined
      return entry
    }
    const { heap } = this
    let at = heap.length
    for (let parent = (at - 1) >> 1; at > 0 && isBefore(entry, heap[parent]!); parent = (at - 1) >> 1) {
      heap[at] = heap[parent]!
      at = parent
    }
    heap[at] = entry
    return entry
  }

  /** How many tasks are due, sooner or later. */
  get size(): number {
    return this.heap.length - this.cancelled
  }

  /** When the next task is due, or `Infinity`. */
  get nextTime(): number {
    while (this.heap.length > 0 && this.heap[0]!.task === undefined) {
      this.removeTop()
      this.cancelled--
    }
    return this.heap[0]?.time ?? Infinity
  }

  /** Takes the task that `nextTime` spoke of. */
  take(): () => void {
    const entry = this.heap[0]!
    const task = entry.task!
    entry.task = undefined
    this.removeTop()
    return task
  }

  clear(): void {
    for (const entry of this.heap) entry.task = undefined
    this.heap = []
    this.cancelled = 0
  }

  onCancelled(): void {
    if (++this.cancelled < 1024 || this.cancelled * 2 < this.heap.length) return
    // A sorted array is a heap.
    this.heap = this.heap.filter((entry) => entry.task !== undefined).sort((a, b) => (isBefore(a, b) ? -1 : 1))
    this.cancelled = 0
  }

  private removeTop(): void {
    const { heap } = this
    const last = heap.pop()!
    if (heap.length === 0) return
    let at = 0
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1]!, heap[child]!)) child++
      if (!isBefore(heap[child]!, last)) break
      heap[at] = heap[child]!
      at = child
    }
    heap[at] = last
  }
}
