import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import { createInterface } from "node:readline"
import { fileURLToPath } from "node:url"
import { expect, it } from "vitest"

it("the key-value service answers nc, and ends on Ctrl-C", async ({ onTestFinished }) => {
  const serve = fileURLToPath(new URL("serve.ts", import.meta.url))
  const child = spawn(process.execPath, ["--conditions=effect-uv-source", "--import=tsx", serve, "0"])
  onTestFinished(() => void child.kill("SIGKILL"))
  const [line] = await once(createInterface(child.stdout), "line")
  const port = /primary is on port (\d+)/.exec(line)[1]
  const input = "SET greeting hello\nGET greeting\n"
  expect(execFileSync("nc", ["-N", "127.0.0.1", port], { input, encoding: "utf8" })).toBe("OK\nVALUE hello\n")
  child.kill("SIGINT")
  // `runMain` exits with 130 on Effect 4, and with 0 on Effect 3.
  expect(await once(child, "exit")).toEqual([expect.toBeOneOf([130, 0]), null])
})
