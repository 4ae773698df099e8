/**
 * The bytes of a regular file, twice: as programs see them (the page cache) and as a crash would leave them (the
 * medium). Both are sparse maps of pages, and a clean page is shared between the two.
 */

export const PAGE = 4096

/** The unit that a disk overwrites whole or not at all. */
const SECTOR = 512

/** The number of steps in the fraction that `tear` takes, and of patterns that `scatter` takes. */
export const DAMAGE_STEPS = 256

type Pages = Map<number, Uint8Array>

/** Drops everything from `size` on, without changing a page that may be shared. */
const cut = (pages: Pages, size: number): void => {
  for (const [index, page] of pages) {
    const kept = size - index * PAGE
    if (kept <= 0) pages.delete(index)
    else if (kept < PAGE) pages.set(index, page.slice().fill(0, kept))
  }
}

export class Contents {
  size = 0
  private cache: Pages = new Map()
  private readonly medium: Pages = new Map()
  private syncedSize = 0
  private readonly dirty = new Set<number>()
  /** The smallest size that the file was truncated to since the last sync. */
  private truncatedTo = Infinity
  /** The range that holds every byte written since the last sync. */
  private writtenFrom = Infinity
  private writtenTo = 0

  /** Pages that take up room; holes take none. */
  get pages(): number {
    return this.cache.size
  }

  get isSynced(): boolean {
    return this.dirty.size === 0 && this.truncatedTo === Infinity && this.size === this.syncedSize
  }

  read(target: Uint8Array, position: number): number {
    const total = Math.max(0, Math.min(target.length, this.size - position))
    for (let done = 0; done < total;) {
      const offset = (position + done) % PAGE
      const count = Math.min(PAGE - offset, total - done)
      const page = this.cache.get(Math.floor((position + done) / PAGE))
      if (page === undefined) target.fill(0, done, done + count)
      else target.set(page.subarray(offset, offset + count), done)
      done += count
    }
    return total
  }

  /** Writes as much as fits in the pages it has and `freePages` new ones, and returns how much that was. */
  write(data: Uint8Array, position: number, freePages: number): number {
    let done = 0
    while (done < data.length) {
      const index = Math.floor((position + done) / PAGE)
      const offset = (position + done) % PAGE
      const count = Math.min(PAGE - offset, data.length - done)
      let page = this.cache.get(index)
      if (page === undefined) {
        if (freePages-- <= 0) break
        page = new Uint8Array(PAGE)
      } else if (page === this.medium.get(index)) page = page.slice()
      page.set(data.subarray(done, done + count), offset)
      this.cache.set(index, page)
      this.dirty.add(index)
      done += count
    }
    if (done > 0) {
      this.size = Math.max(this.size, position + done)
      this.writtenFrom = Math.min(this.writtenFrom, position)
      this.writtenTo = Math.max(this.writtenTo, position + done)
    }
    return done
  }

  truncate(size: number): void {
    if (size < this.size) {
      cut(this.cache, size)
      this.truncatedTo = Math.min(this.truncatedTo, size)
    }
    this.size = size
  }

  sync(): void {
    this.saveTruncation()
    for (const index of this.dirty) {
      const page = this.cache.get(index)
      if (page !== undefined) this.medium.set(index, page)
    }
    this.syncedSize = this.size
    this.markClean()
  }

  /** A failed sync, as Linux has it: the pages stay readable but count as clean, so a second sync saves nothing. */
  failSync(): void {
    this.dirty.clear()
  }

  /** The crash: only the medium is left. */
  revert(): void {
    this.cache = new Map(this.medium)
    this.size = this.syncedSize
    this.markClean()
  }

  /** Saves a leading part of what was written, `step / DAMAGE_STEPS` of it. An append can be cut at any byte. */
  tear(step: number): void {
    this.saveTruncation()
    const to = Math.min(this.writtenTo, this.size)
    if (this.writtenFrom >= to) return
    let end = this.writtenFrom + Math.floor(((to - this.writtenFrom) * step) / DAMAGE_STEPS)
    if (end < this.syncedSize) end -= end % SECTOR
    for (const index of this.dirty) this.savePart(index, 0, Math.min(PAGE, end - index * PAGE))
    this.syncedSize = Math.max(this.syncedSize, end)
  }

  /** Saves the new size but only the sectors that the bits of `pattern` pick: the rest keep old bytes, or zeros. */
  scatter(pattern: number): void {
    this.saveTruncation()
    for (const index of this.dirty) {
      for (let sector = 0; sector < PAGE / SECTOR; sector++) {
        if ((pattern >> ((index + sector) % 8)) & 1) this.savePart(index, sector * SECTOR, (sector + 1) * SECTOR)
      }
    }
    this.syncedSize = this.size
  }

  private savePart(index: number, from: number, to: number): void {
    const page = this.cache.get(index)
    if (page === undefined || to <= from) return
    const saved = this.medium.get(index)?.slice() ?? new Uint8Array(PAGE)
    saved.set(page.subarray(from, to), from)
    this.medium.set(index, saved)
  }

  private saveTruncation(): void {
    if (this.truncatedTo >= this.syncedSize) return
    cut(this.medium, this.truncatedTo)
    this.syncedSize = this.truncatedTo
  }

  private markClean(): void {
    this.dirty.clear()
    this.truncatedTo = this.writtenFrom = Infinity
    this.writtenTo = 0
  }
}
