/** One machine: its addresses, its processes, and whether it is up. */
import type { Source } from "./choices.ts"
import { Process } from "./process.ts"
import type { World } from "./world.ts"

/** A part of a host's kernel, such as its TCP ports or its disk. It outlives a crash, and is told of it. */
export interface Subsystem {
  /** Called when the host goes down, before its processes' descriptors are closed. */
  onCrash?(): void
  /** Called when a link from the host has been cut or healed. */
  onPathChange?(): void
}

/** The way to a subsystem, which each host makes on first use. */
export const perHost =
  <S extends Subsystem | object>(make: (host: Host) => S) =>
  (host: Host): S => {
    let subsystem = host.subsystems.get(make) as S | undefined
    if (subsystem === undefined) host.subsystems.set(make, (subsystem = make(host)))
    return subsystem
  }

const FIRST_PID = 100

export class Host {
  readonly world: World
  readonly name: string
  readonly index: number
  readonly isMain: boolean
  readonly ipv4: string
  readonly ipv6: string
  readonly subsystems = new Map<unknown, Subsystem>()
  /** The living ones, by pid. */
  readonly processes = new Map<number, Process>()
  /** A host that is `crashed` still answers each packet with a reset. One that is `off` answers nothing. */
  state: "up" | "crashed" | "off" = "up"
  isPaused = false
  /** Microseconds by which its wall clock is ahead. */
  skew = 0
  /** When it last started. */
  bootTime: number
  /** How often it has gone down. A delayed task compares this to know whether it is still wanted. */
  crashes = 0
  /** Starts its program. */
  onBoot: (() => void) | undefined = undefined
  private readonly sources = new Map<string, Source>()
  private lastPid = FIRST_PID - 1

  constructor(world: World, name: string, index: number) {
    this.world = world
    this.name = name
    this.index = index
    this.isMain = index === 0
    this.bootTime = world.now
    const block = Math.floor(index / 254)
    this.ipv4 = `10.${block >> 8}.${block & 255}.${(index % 254) + 1}`
    this.ipv6 = index < 0xffff ? `fd00::${(index + 1).toString(16)}` : `fd00::1:${(index - 0xffff).toString(16)}`
  }

  /** Its wall clock, in milliseconds since 1970, with a fraction. */
  get wallClock(): number {
    return this.world.epoch + (this.world.now + this.skew) / 1000
  }

  /** The choices of one kind on this host. */
  source(kind: string): Source {
    let source = this.sources.get(kind)
    if (source === undefined) this.sources.set(kind, (source = this.world.choices.source(`${kind} on ${this.name}`)))
    return source
  }

  /** A new process with no fiber yet. The host's own program has no parent. */
  addProcess(name: string, parent?: Process): Process {
    const process = new Process(this, ++this.lastPid, name, parent)
    this.processes.set(process.pid, process)
    this.world.processes.add(process)
    return process
  }

  /** Ends every process at once, and loses what the disk had not synced. */
  crash(state: "crashed" | "off"): void {
    const wasUp = this.state === "up"
    this.state = state
    if (!wasUp) return
    this.crashes++
    this.isPaused = false
    const processes = [...this.processes.values()]
    // All stop before any is cleared away, so that none hears of another's end.
    for (const process of processes) process.freeze()
    for (const subsystem of this.subsystems.values()) subsystem.onCrash?.()
    for (const process of processes) process.kill()
  }

  boot(): void {
    this.state = "up"
    this.bootTime = this.world.now
    this.onBoot?.()
  }

  /** Its processes stand still, while its kernel goes on taking packets. */
  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused && this.state === "up"
    for (const process of this.processes.values()) process.unpark()
  }
}
