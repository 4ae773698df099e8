import { expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { runInNamespace } from "../../test/udp/namespace.ts"

it.live("discovery finds its providers by real multicast", () =>
  Effect.map(runInNamespace(new URL("main.ts", import.meta.url)), (output) =>
    expect(output).toBe('Found the printer "hall" at 127.0.0.1:9100\nFound the printer "office" at 127.0.0.1:9101\n')
  )
)
