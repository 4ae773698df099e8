import { expect, it } from "vitest"
import { inFreshProcess } from "./support.ts"

// A new network namespace has only a loopback device, and that is down.
const launcher = ["unshare", "--map-root-user", "--net"]

it.each(["digests.ts", "effect-libraries.ts"])(
  "%s gives the same runs with no network at all",
  async (file) => {
    const program = new URL(file, import.meta.url)
    const [connected, cutOff] = await Promise.all([inFreshProcess(program), inFreshProcess(program, { launcher })])
    expect(Object.keys(connected).length).toBeGreaterThan(1)
    expect(cutOff).toEqual(connected)
  },
  240_000
)
