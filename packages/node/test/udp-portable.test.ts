import { Udp } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { expect, it } from "../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import { spawnSync } from "node:child_process"
import { afterEach, vi } from "vitest"
import { repeatN } from "../../../test/support/effects.ts"

afterEach(() => vi.unstubAllEnvs())

const onNode = (body) => Effect.provide(Effect.gen(body), NodeUv.layer)

it.live("without the native path, a UDP socket on a standard descriptor is refused, and aborts nothing", () =>
  onNode(function* () {
    const fd = yield* (yield* Udp.bind({ host: "127.0.0.1" })).fileno
    const code = `
      import { udp } from ${JSON.stringify(new URL("../src/driver/udp.ts", import.meta.url).href)}
      const opened = udp.open(1)
      opened.close?.(() => {})
      console.error(opened.code)`
    const args = ["--conditions=effect-uv-source", "--import=tsx", "--input-type=module", "-e", code]
    const env = { ...process.env, EFFECT_UV_NATIVE: "0" }
    const { status, stderr } = spawnSync(process.execPath, args, {
      env,
      stdio: ["ignore", fd, "pipe"],
      encoding: "utf8"
    })
    expect([status, stderr]).toEqual([0, "ENOTSUP\n"])
  })
)

it.live("without the native path, a paused socket leaves its datagrams to the kernel", () =>
  onNode(function* () {
    vi.stubEnv("EFFECT_UV_NATIVE", "0")
    const [paused, witness] = yield* Effect.replicateEffect(Udp.bind({ host: "127.0.0.1" }), 2)
    yield* paused.pause
    yield* witness.send("held", paused.address)
    yield* repeatN(Effect.andThen(witness.send("turn", witness.address), witness.receive), 2)
    expect(yield* paused.receiveQueueCount).toBe(0)
    yield* paused.resume
    expect((yield* paused.receive).data.length).toBe(4)
  })
)
