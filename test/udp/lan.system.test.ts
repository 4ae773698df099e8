import { expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { cases } from "./lan.ts"
import { runInNamespace } from "./namespace.ts"

it.live.each(["1", "0"])("broadcast and multicast in a network namespace, with EFFECT_UV_NATIVE=%s", (native) =>
  Effect.map(runInNamespace(new URL("run-lan.ts", import.meta.url), { EFFECT_UV_NATIVE: native }), (output) =>
    expect(JSON.parse(output)).toEqual(Object.keys(cases).map((name) => [name, "passed"]))
  )
)
