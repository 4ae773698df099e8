/** What a power cut leaves. Modes, owners and times count as synced at once. */
import { type Contents, DAMAGE_STEPS } from "./contents.ts"
import type { Directory, Inode } from "./inode.ts"
import type { Volume } from "./volume.ts"

/** Saves some of a file's unsynced writes. It makes two choices however much was written. */
const savePart = ({ environment }: Volume, contents: Contents): void => {
  const fate = environment.choose("disk.crash.data", 4)
  const damage = environment.choose("disk.crash.damage", DAMAGE_STEPS)
  if (fate === 1) contents.sync()
  else if (fate === 2) contents.tear(damage)
  else if (fate === 3) contents.scatter(damage)
}

export const crash = (volume: Volume, torn: boolean): void => {
  const { environment, journal, root } = volume
  if (torn && journal.length > 0) journal.saveOldest(environment.choose("disk.crash.names", journal.length + 1))
  journal.discard()
  volume.boot++
  volume.nameListeners.clear()
  volume.usedPages = 0

  const seen = new Set<Inode>()
  const directories: Array<Directory> = []
  const recover = (inode: Inode): void => {
    if (seen.has(inode)) {
      inode.names++
      return
    }
    seen.add(inode)
    inode.names = 1
    inode.opens = 0
    inode.listeners.clear()
    if (inode.type === "socket") inode.binding = undefined
    else if (inode.type === "directory") directories.push(inode)
    else if (inode.type === "file") {
      if (torn && !inode.contents.isSynced) savePart(volume, inode.contents)
      inode.contents.revert()
      volume.usedPages += inode.contents.pages
    }
  }

  recover(root)
  for (const directory of directories) {
    directory.entries.clear()
    for (const [name, inode] of directory.synced) {
      const entry = { directory, name, inode }
      directory.entries.set(name, entry)
      if (inode.type === "directory") inode.entry = entry
      recover(inode)
    }
  }
}

/** Saves everything, as `sync(2)` does. */
export const syncAll = (volume: Volume): void => {
  volume.journal.saveOldest(volume.journal.length)
  const directories = [volume.root]
  for (const directory of directories) {
    for (const { inode } of directory.entries.values()) {
      if (inode.type === "file") inode.contents.sync()
      else if (inode.type === "directory") directories.push(inode)
    }
  }
}
