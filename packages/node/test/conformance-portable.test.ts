import { NodeUv } from "@effect-uv/node"
import { Conformance } from "@effect-uv/test-kit"
import { beforeAll, describe, expect, it, vi } from "vitest"
import * as Effect from "#effect/Effect"

/** All that sockets and pipes may lack without the native path. */
const features = [
  "A dgram or seqpacket socket",
  "A socket's buffer size",
  "Before Node 22.12, reusePort",
  "Passing handles (ipc: true)",
  "Pipe.anonymous",
  "Pipe.bind",
  "Setting mode before anyone can connect",
  "Tcp.bind",
  "Transfer.detach",
  "setBlocking",
  "simultaneousAccepts"
]

describe("conformance on Node without the native path", () => {
  beforeAll(() => {
    vi.stubEnv("EFFECT_UV_NATIVE", "0")
    return () => void vi.unstubAllEnvs()
  })

  for (const { group, name, run } of Conformance.cases) {
    it(name, async ({ signal, skip }) => {
      const outcome = await Effect.runPromise(Effect.provide(run, NodeUv.layer), { signal })
      if (outcome._tag === "Passed") return
      if (!["handle", "stream", "server", "tcp", "pipe"].includes(group) || outcome.reason.includes("IPv6")) {
        return skip(outcome.reason)
      }
      expect(outcome.reason).toMatch(/ENOTSUP.*needs the native path: EFFECT_UV_NATIVE=0 turns it off/)
      expect(
        features.some((feature) => outcome.reason.includes(feature)),
        outcome.reason
      ).toBe(true)
    })
  }
})
