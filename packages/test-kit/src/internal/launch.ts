/** Gives a simulated process its services and its first fiber. */
import { Loop } from "@effect-uv/core/Loop"
import * as Uv from "@effect-uv/core/Uv"
import * as Context from "#effect/Context"
import { inheritedFrom, start } from "#major/environment"
import { plainConsole } from "#major/logging"
import { makeDns } from "../driver/dns.ts"
import { makeFsEvent } from "../driver/fs-event.ts"
import { makeFs } from "../driver/fs.ts"
import { makeLoop } from "../driver/loop.ts"
import { makeOs } from "../driver/os.ts"
import { makePipe } from "../driver/pipe.ts"
import { makeProcess } from "../driver/process.ts"
import { makeSignal } from "../driver/signal.ts"
import { makeTcp } from "../driver/tcp.ts"
import { makeTimer } from "../driver/timer.ts"
import { makeTty } from "../driver/tty.ts"
import { makeUdp } from "../driver/udp.ts"
import { makeWork } from "../driver/work.ts"
import { simulateNodeCalls } from "../sim/node-fibers.ts"
import type { Process } from "../world/process.ts"
import type { WorldOptions } from "../world/world.ts"
import { makeClock } from "./clock.ts"
import type { Environment, Inherited } from "./environment.ts"
import { gatedConsole } from "./output.ts"
import { Sim } from "./service.ts"

export const environmentOf = (process: Process, inherited: Inherited): Environment => {
  const { host, world } = process
  if (world.options.node) simulateNodeCalls(process)
  const timer = makeTimer(process)
  const outer = world.options.outerTime === undefined ? undefined : inherited.clock
  const clock = makeClock(process, timer, outer)
  const isHeard = (): boolean => !world.options.quiet && !process.isDead
  const console = gatedConsole(inherited.console, isHeard)
  const services = Uv.make({
    dns: makeDns(process),
    fs: makeFs(process),
    fsEvent: makeFsEvent(process),
    loop: makeLoop(process, timer, clock),
    os: makeOs(process),
    pipe: makePipe(process),
    process: makeProcess(process),
    signal: makeSignal(process),
    tcp: makeTcp(process),
    timer,
    tty: makeTty(process, plainConsole(console)),
    udp: makeUdp(process),
    work: makeWork(process)
  })
  process.loop = Context.get(services, Loop)
  const seed = world.choices.entropy(`random on ${host.name}`, process.pid)
  return { process, context: Context.add(services, Sim, { process }), clock, console, seed }
}

export const launch: WorldOptions["launch"] = (process, runtime, program) =>
  start(runtime, environmentOf(process, inheritedFrom(runtime)), program)
