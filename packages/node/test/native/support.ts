import { isFailure } from "@effect-uv/core/driver/failure"
import { execFile } from "node:child_process"
import { onTestFinished } from "vitest"
import { close } from "../../src/native/fd.ts"
import { isNativeAvailable } from "../../src/native/load.ts"

/** True where koffi is absent or turned off; suites that need it skip with this as their reason. */
export const withoutNativePath = !isNativeAvailable()

export const ok = (result) => {
  if (isFailure(result)) throw new Error(`the call failed with ${result.code}`)
  return result
}

/** Closes the descriptor, or the pair, when the test ends. */
export const owned = (result) => {
  onTestFinished(() => [result].flat().forEach((fd) => close(fd)))
  return ok(result)
}

export const source = (file) => JSON.stringify(new URL(`../../src/native/${file}.ts`, import.meta.url).href)

const PRELUDE = `await (await import(${JSON.stringify(new URL("../loader.ts", import.meta.url).href)})).loaderIsIdle();`

/** Runs a module in a fresh process, to its end. */
export const runModule = (code, env = {}) =>
  new Promise((resolve) => {
    const args = [
      "--conditions=effect-uv-source",
      "--import=tsx",
      "--expose-gc",
      "--input-type=module",
      "-e",
      PRELUDE + code
    ]
    const options = { timeout: 50_000, env: { ...process.env, EFFECT_UV_NATIVE: "1", ...env } }
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ exit: error ? (error.signal ?? error.code) : 0, stdout: stdout.trim(), stderr })
    )
  })
