/** A disk in its place in the world: on a host, and behind descriptors. */
import { isFailure, type Result } from "@effect-uv/core/driver/failure"
import { Description, type StreamDescription } from "../descriptors.ts"
import { type Host, perHost, type Subsystem } from "../host.ts"
import { Disk } from "./disk.ts"
import type { OpenFile } from "./open-file.ts"

class HostDisk extends Disk implements Subsystem {
  private readonly host: Host

  constructor(host: Host) {
    super({ now: () => host.wallClock, choose: (label, bound) => host.source(label).below(bound) })
    this.host = host
    this.settings.capacity = Math.min(this.settings.capacity, host.world.dice.settings.diskCapacity)
  }

  onCrash(): void {
    const { host } = this
    const isStruck = host.world.dice.strikes("tornWrites", host, "some of what was not synced reaches the disk")
    this.crash(isStruck ? "torn" : this.settings.unsynced)
  }
}

/** A host's disk. A `Process` serves as the `Caller` of its methods. */
export const diskOf: (host: Host) => Disk = perHost((host) => new HostDisk(host))

const READ_SIZE = 64 * 1024

/** An open file under a descriptor. It is a stream too, so that it can be a child's input or output. */
export class FileDescription extends Description implements StreamDescription {
  readonly file: OpenFile
  readonly canRead = true
  readonly canWrite = true

  constructor(file: OpenFile) {
    super()
    this.file = file
  }

  get readable(): boolean {
    return this.file.readable
  }

  get writable(): boolean {
    return this.file.writable
  }

  read(max: number): Result<Uint8Array> {
    const buffer = new Uint8Array(Math.min(max, READ_SIZE))
    const count = this.file.read(buffer)
    return isFailure(count) ? count : buffer.slice(0, count)
  }

  write(bytes: Uint8Array): Result<number> {
    return this.file.write(bytes)
  }

  shutdown(): undefined {
    return undefined
  }

  protected destroy(): void {
    this.file.close()
  }
}
