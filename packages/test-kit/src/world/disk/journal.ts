/**
 * Changes to names that have not reached the medium. Each is atomic, so a rename never half happens. A sync saves only
 * the changes that it covers and the earlier ones that those make no sense without.
 */
import type { Directory, Inode } from "./inode.ts"

/** Past this many unsynced changes the older half is written back, as the kernel would have done long before. */
const LIMIT = 65_536

/** One directory entry going from `before` to `after`. */
export interface Edit {
  readonly directory: Directory
  readonly name: string
  readonly before: Inode | undefined
  readonly after: Inode | undefined
}

interface Change {
  readonly edits: ReadonlyArray<Edit>
  /** Topics. A change depends on every earlier one that touches a topic that it needs. */
  readonly touches: ReadonlyArray<string>
  readonly needs: ReadonlyArray<string>
}

const namesOf = (inode: Inode): string => `names of ${inode.ino}`
const entriesOf = (inode: Inode): string => `entries of ${inode.ino}`
const birthOf = (inode: Inode): string => `birth of ${inode.ino}`

const save = (change: Change): void => {
  for (const { after, directory, name } of change.edits) {
    if (after === undefined) directory.synced.delete(name)
    else directory.synced.set(name, after)
  }
}

export class Journal {
  private pending: Array<Change> = []

  get length(): number {
    return this.pending.length
  }

  record(edits: ReadonlyArray<Edit>, born?: Inode): void {
    const touches = born === undefined ? [] : [birthOf(born)]
    const needs: Array<string> = []
    for (const { after, before, directory, name } of edits) {
      const shared = [`${directory.ino}/${name}`]
      if (before !== undefined) shared.push(namesOf(before))
      if (after !== undefined) shared.push(namesOf(after))
      // Moves of directories stay in order among themselves: out of order they could close a cycle.
      if (after?.type === "directory" && after !== born) shared.push("directory moves")
      touches.push(...shared, entriesOf(directory))
      needs.push(...shared, birthOf(directory))
      if (before?.type === "directory") needs.push(entriesOf(before))
    }
    this.pending.push({ edits, touches, needs })
    if (this.pending.length > LIMIT) this.saveOldest(LIMIT / 2)
  }

  /** Saves the name that `inode` was created under, and the directories that lead to it. */
  saveBirth(inode: Inode): void {
    this.saveTopic(birthOf(inode))
  }

  saveEntries(directory: Directory): void {
    this.saveTopic(entriesOf(directory))
  }

  saveOldest(count: number): void {
    this.pending.splice(0, count).forEach(save)
  }

  discard(): void {
    this.pending = []
  }

  private saveTopic(topic: string): void {
    const needed = new Set([topic])
    const chosen = new Set<Change>()
    for (let index = this.pending.length - 1; index >= 0; index--) {
      const change = this.pending[index]!
      if (!change.touches.some((touched) => needed.has(touched))) continue
      chosen.add(change)
      for (const need of change.needs) needed.add(need)
    }
    if (chosen.size === 0) return
    for (const change of this.pending) if (chosen.has(change)) save(change)
    this.pending = this.pending.filter((change) => !chosen.has(change))
  }
}
