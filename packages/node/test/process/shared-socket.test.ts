import { expect, it } from "vitest"
import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { isNativeAvailable } from "../../src/native/load.ts"

const program = fileURLToPath(new URL("./shared-socket-program.ts", import.meta.url))

it.for([
  ["tcp", "1"],
  ["burst", "1"],
  ["udp", "1"],
  ["udp", "0"]
] as const)(
  "a socket that a child has made blocking does not block the loop (%s, EFFECT_UV_NATIVE=%s)",
  { timeout: 30_000 },
  async ([what, setting], { skip }) => {
    if (setting === "1" && !isNativeAvailable()) skip("it needs the native path")
    const args = ["--conditions=effect-uv-source", "--import", "tsx", program, what]
    const env = { ...process.env, EFFECT_UV_NATIVE: setting }
    const { stdout } = await promisify(execFile)(process.execPath, args, {
      env,
      timeout: 25_000,
      killSignal: "SIGKILL"
    })
    expect(JSON.parse(stdout)).toEqual({ count: 3, isBlocking: true })
  }
)
