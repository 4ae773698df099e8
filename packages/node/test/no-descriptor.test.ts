import { execFile } from "node:child_process"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { expect, it } from "vitest"
import { withDescriptors } from "./loader.ts"
import { runModule } from "./native/support.ts"
import { directory } from "./pipe/support.ts"

const script = fileURLToPath(new URL("no-descriptor.ts", import.meta.url))

it.each(["1", "0"])("a server with no descriptor says so, and recovers, with EFFECT_UV_NATIVE=%s", async (native) => {
  const node = [process.execPath, "--conditions=effect-uv-source", "--import=tsx", script, `${directory()}/s`]
  const [shell, ...args] = [...withDescriptors(1024), ...node]
  const env = { ...process.env, EFFECT_UV_NATIVE: native }
  const { stdout } = await promisify(execFile)(shell, args, { env, timeout: 55_000 })
  // A server logs at its close a shortage that came between two accepts.
  const results = JSON.parse(stdout.trimEnd().split("\n").at(-1))
  expect(results).toHaveLength(2)
  for (const { counted, lines, ...seen } of results) {
    expect(seen).toEqual({ accept: "EMFILE", during: "", after: "served" })
    expect(lines[0]).toMatch(/^accept EMFILE/)
    // Of 100 connections. A seventh line would take over a minute.
    expect(lines.length).toBeLessThan(7)
    expect(counted).toBeGreaterThan(lines.length)
  }
})

it("the check for descriptors lets an idle loop sleep", async () => {
  const result = await runModule(`
    const { createHook } = await import("node:async_hooks")
    const { onNoDescriptor } = await import(${JSON.stringify(new URL("../src/internal/descriptor-check.ts", import.meta.url).href)})
    let immediates = 0
    createHook({ init: (_, type) => type === "Immediate" && immediates++ }).enable()
    onNoDescriptor(() => {})
    setTimeout(() => console.log(immediates), 500)`)
  // Checking all the time would make 50.
  expect(result.exit, result.stderr).toBe(0)
  expect(Number(result.stdout)).toBeLessThan(10)
})
