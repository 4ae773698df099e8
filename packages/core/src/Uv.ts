/**
 * All the services as one, and the way to make them from a runtime's drivers.
 *
 * @example
 * const program: Effect.Effect<void, UvError, Uv.Uv> = …
 *
 * @module
 */
import * as Context from "#effect/Context"
import * as Dns from "./Dns.ts"
import type { DnsDriver } from "./driver/dns.ts"
import type { FsEventDriver } from "./driver/fs-event.ts"
import type { FsDriver } from "./driver/fs.ts"
import type { LoopDriver } from "./driver/loop.ts"
import type { OsDriver } from "./driver/os.ts"
import type { PipeDriver } from "./driver/pipe.ts"
import type { ProcessDriver } from "./driver/process.ts"
import type { SignalDriver } from "./driver/signal.ts"
import type { TcpDriver } from "./driver/tcp.ts"
import type { TimerDriver } from "./driver/timer.ts"
import type { TtyDriver } from "./driver/tty.ts"
import type { UdpDriver } from "./driver/udp.ts"
import type { WorkDriver } from "./driver/work.ts"
import * as Fs from "./Fs.ts"
import * as FsEvent from "./FsEvent.ts"
import * as FsPoll from "./FsPoll.ts"
import type { Base } from "./internal/resolve.ts"
import * as Loop from "./Loop.ts"
import * as Os from "./Os.ts"
import * as Pipe from "./Pipe.ts"
import * as Process from "./Process.ts"
import * as Signal from "./Signal.ts"
import * as Tcp from "./Tcp.ts"
import * as Timer from "./Timer.ts"
import * as Tty from "./Tty.ts"
import * as Udp from "./Udp.ts"
import * as Work from "./Work.ts"

export type { Base } from "./internal/resolve.ts"

/** Every service. A program that needs no more than this runs on any layer. */
export type Uv =
  | Dns.Dns
  | Fs.Fs
  | FsEvent.FsEvent
  | FsPoll.FsPoll
  | Loop.Loop
  | Os.Os
  | Pipe.Pipe
  | Process.Process
  | Signal.Signal
  | Tcp.Tcp
  | Timer.Timers
  | Tty.Tty
  | Udp.Udp
  | Work.Work

/** What a runtime has to supply. */
export interface Drivers {
  readonly dns: DnsDriver
  readonly fs: FsDriver
  readonly fsEvent: FsEventDriver
  readonly loop: LoopDriver
  readonly os: OsDriver
  readonly pipe: PipeDriver
  readonly process: ProcessDriver
  readonly signal: SignalDriver
  readonly tcp: TcpDriver
  readonly timer: TimerDriver
  readonly tty: TtyDriver
  readonly udp: UdpDriver
  readonly work: WorkDriver
}

/**
 * The services over a set of drivers, sharing one new loop.
 *
 * @example
 * const layer = Layer.syncContext(() => Uv.make(drivers))
 */
export const make = (drivers: Drivers): Context.Context<Uv> => {
  const loop = Loop.makeService(drivers.loop)
  const base: Base = { loop, dns: Dns.makeService(drivers.dns, loop) }
  const entry = <I, S>(tag: Context.Key<I, S>, service: S): [string, S] => [tag.key, service]
  // One map in one step: the simulator does this for each process of each run.
  return Context.makeUnsafe(
    new Map<string, unknown>([
      entry(Dns.Dns, base.dns),
      entry(Fs.Fs, Fs.makeService(drivers.fs, base)),
      entry(FsEvent.FsEvent, FsEvent.makeService(drivers.fsEvent, drivers.fs, base)),
      entry(FsPoll.FsPoll, FsPoll.makeService(drivers.fs, base)),
      entry(Loop.Loop, loop),
      entry(Os.Os, Os.makeService(drivers.os, base)),
      entry(Pipe.Pipe, Pipe.makeService(drivers.pipe, base)),
      entry(Process.Process, Process.makeService(drivers.process, base)),
      entry(Signal.Signal, Signal.makeService(drivers.signal, base)),
      entry(Tcp.Tcp, Tcp.makeService(drivers.tcp, base)),
      entry(Timer.Timers, Timer.makeService(drivers.timer, base)),
      entry(Tty.Tty, Tty.makeService(drivers.tty, base)),
      entry(Udp.Udp, Udp.makeService(drivers.udp, base)),
      entry(Work.Work, Work.makeService(drivers.work, base))
    ])
  )
}
