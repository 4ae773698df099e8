/** Each service's own layer, with no other beside it. */
import { Dns, Fs, FsEvent, FsPoll, Loop, Os, Pipe, Process, Signal, Tcp, Timer, Tty, Udp, Work } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { expect, it } from "../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"

const here = import.meta.dirname

const uses = {
  layerDns: Dns.lookup("localhost", { family: 4 }),
  layerFs: Fs.readdir(here),
  layerFsEvent: FsEvent.watch(here, { recursive: true }),
  layerFsPoll: FsPoll.watch(here),
  layerLoop: Effect.flatMap(Loop.idle, ({ next }) => next),
  layerOs: Os.hostname,
  layerPipe: Effect.flatMap(Pipe.pair(), ([a, b]) => Effect.andThen(a.write("\n"), b.readLine)),
  layerProcess: Process.run("true"),
  layerSignal: Signal.watch("SIGUSR2"),
  layerTcp: Effect.flatMap(Tcp.listen({ port: 0 }), ({ address }) => Tcp.connect({ port: address.port, family: 4 })),
  layerTimer: Effect.flatMap(Timer.start({ timeout: 1 }), ({ next }) => next),
  layerTty: Tty.guessHandle(-1),
  layerUdp: Effect.flatMap(Udp.bind({ host: "127.0.0.1" }), (socket) =>
    Effect.andThen(socket.send("x", { host: "localhost", port: socket.address.port }), socket.receive)
  ),
  layerWork: Work.random(1)
}

it("the table has every layer", () => {
  expect(Object.keys(NodeUv).sort()).toEqual(["layer", ...Object.keys(uses)])
})

it.live.each(Object.entries(uses))("$0 is enough for its service", ([name, use]) =>
  Effect.map(Effect.exit(Effect.provide(Effect.scoped(use), NodeUv[name])), (exit) => {
    expect(exit).toMatchObject({ _tag: "Success" })
  })
)
