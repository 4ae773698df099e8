import { Sim } from "@effect-uv/test-kit"
import { expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { runInNamespace } from "../udp/namespace.ts"
import { commonHosts, tableOf } from "./table.ts"

const names = ["veth0", "br_lan", "eth0.100", "a+b@c", "wlän", "100x", "7"]

const rowOf = (host: string) => ({
  listen: host,
  connect: Array(4).fill(host).join(" "),
  "connect, from itself": Array(4).fill(host).join(" "),
  bind: host,
  "connect UDP": host,
  "send and answer": `${host} ${host}`,
  setMulticastInterface: "ok",
  joinGroup: "ok"
})

it.live.each(["1", "0"])("addresses in a network namespace, with EFFECT_UV_NATIVE=%s", (native) =>
  Effect.gen(function* () {
    const env = { EFFECT_UV_NATIVE: native, INTERFACES: names.join(" ") }
    const { common, linkLocal } = JSON.parse(yield* runInNamespace(new URL("run.ts", import.meta.url), env))
    // The rows differ in name, since `eth0` has another index there.
    const simulated = yield* Effect.provide(tableOf(commonHosts(2)), Sim.layer())
    expect(Object.values(simulated)).toEqual(Object.values(common))
    // Each interface by its name, and then by its index.
    expect(Object.values(linkLocal)).toMatchObject(names.flatMap((name) => Array(2).fill(rowOf(`fe80::1%${name}`))))
  })
)
