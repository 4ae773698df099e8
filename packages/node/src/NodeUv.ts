/**
 * Runs a program on the real machine.
 *
 * @example
 * Effect.runPromise(program.pipe(Effect.provide(NodeUv.layer)))
 *
 * @module
 */
import * as Uv from "@effect-uv/core/Uv"
import type * as Context from "#effect/Context"
import * as Layer from "#effect/Layer"
import { dns } from "./driver/dns.ts"
import { fsEvent } from "./driver/fs-event.ts"
import { fs } from "./driver/fs.ts"
import { loop } from "./driver/loop.ts"
import { os } from "./driver/os.ts"
import { pipe } from "./driver/pipe.ts"
import { process } from "./driver/process.ts"
import { signal } from "./driver/signal.ts"
import { tcp } from "./driver/tcp.ts"
import { timer } from "./driver/timer.ts"
import { tty } from "./driver/tty.ts"
import { udp } from "./driver/udp.ts"
import { work } from "./driver/work.ts"
import { noteStart } from "./internal/bundle.ts"
import { offerRunner } from "./internal/fork-run.ts"

export { layer as layerDns } from "./NodeDns.ts"
export { layer as layerFs } from "./NodeFs.ts"
export { layer as layerFsEvent } from "./NodeFsEvent.ts"
export { layer as layerFsPoll } from "./NodeFsPoll.ts"
export { layer as layerLoop } from "./NodeLoop.ts"
export { layer as layerOs } from "./NodeOs.ts"
export { layer as layerPipe } from "./NodePipe.ts"
export { layer as layerProcess } from "./NodeProcess.ts"
export { layer as layerSignal } from "./NodeSignal.ts"
export { layer as layerTcp } from "./NodeTcp.ts"
export { layer as layerTimer } from "./NodeTimer.ts"
export { layer as layerTty } from "./NodeTty.ts"
export { layer as layerUdp } from "./NodeUdp.ts"
export { layer as layerWork } from "./NodeWork.ts"

const make = (): Context.Context<Uv.Uv> =>
  Uv.make({ dns, fs, fsEvent, loop, os, pipe, process, signal, tcp, timer, tty, udp, work })

/** Every service, on Node. To mix real and fake services, take the `layer*` of each. */
export const layer: Layer.Layer<Uv.Uv> = Layer.syncContext(() => {
  noteStart()
  return make()
})

// A bundler keeps this call, despite `sideEffects: false`, whenever it keeps `layer`.
offerRunner(Layer.syncContext(make))
