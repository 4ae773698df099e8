import { Udp } from "@effect-uv/core"
import * as NodeUdp from "@effect-uv/node/NodeUdp"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import * as Fiber from "#effect/Fiber"
import { vi } from "vitest"
import { isNativeAvailable } from "../../src/native/load.ts"
import * as mmsg from "../../src/native/mmsg.ts"
import { repeatN } from "../../../../test/support/effects.ts"

vi.mock("../../src/native/mmsg.ts", async (original) => {
  const real = await original<typeof mmsg>()
  return { ...real, sendMany: vi.fn(real.sendMany) }
})

const turns = (count: number) =>
  repeatN(
    Effect.callback<void>((resume) => void setImmediate(resume, Effect.void)),
    count
  )

describe.skipIf(!isNativeAvailable())("datagrams on the native path", () => {
  it.live("a batch takes one call for each 64 datagrams", () =>
    Effect.gen(function* () {
      const socket = yield* Udp.bind({ host: "127.0.0.1" })
      vi.mocked(mmsg.sendMany).mockClear()
      yield* socket.sendBatch(Array.from({ length: 130 }, () => ({ data: "x", to: socket.address })))
      expect(vi.mocked(mmsg.sendMany).mock.results.map(({ value }) => value as unknown)).toEqual([64, 64, 2])
    }).pipe(Effect.provide(NodeUdp.layer))
  )

  it.live("a sender that waits for a full unix receiver does not spin", () =>
    Effect.gen(function* () {
      const [client, server] = [yield* Udp.bind({ path: "" }), yield* Udp.bind({ path: "" })]
      const batch = Array.from({ length: 1000 }, () => ({ data: "x", to: server.address }))
      const sending = yield* Effect.forkChild(client.sendBatch(batch))
      yield* turns(10)
      vi.mocked(mmsg.sendMany).mockClear()
      yield* turns(100)
      expect(mmsg.sendMany).not.toHaveBeenCalled()
      yield* Effect.andThen(Effect.replicateEffect(server.receive, batch.length), Fiber.join(sending))
    }).pipe(Effect.provide(NodeUdp.layer))
  )

  it.live("a socket with recvErr is quiet once its errors are told", () =>
    Effect.gen(function* () {
      const nobody = yield* Effect.scoped(Udp.bind({ host: "127.0.0.1" }))
      const socket = yield* Udp.bind({ host: "127.0.0.1", recvErr: true })
      yield* socket.send("x", nobody.address)
      expect((yield* Effect.flip(socket.receive))._tag).toBe("ECONNREFUSED")
      const read = vi.spyOn(mmsg.BatchReader.prototype, "read")
      yield* turns(100)
      expect(read).not.toHaveBeenCalled()
    }).pipe(Effect.provide(NodeUdp.layer))
  )
})
