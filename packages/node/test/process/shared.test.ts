import { describe, expect, it, onTestFinished } from "vitest"
import { execFileSync, fork, type StdioOptions } from "node:child_process"
import { once } from "node:events"
import { constants, mkdtempSync, openSync, rmSync } from "node:fs"
import * as net from "node:net"
import { tmpdir } from "node:os"
import { fileURLToPath } from "node:url"

const program = fileURLToPath(new URL("./shared-program.ts", import.meta.url))
const execArgv = ["--conditions=effect-uv-source", "--import", "tsx"]
const FDS = { stdin: 0, stdout: 1, stderr: 2, open: 4 }

/** Two descriptions of one named pipe: ours as a stream, and the child's. */
const fifo = (): { ours: net.Socket; theirs: net.Socket } => {
  const directory = mkdtempSync(`${tmpdir()}/effect-uv-`)
  execFileSync("mkfifo", [`${directory}/p`])
  const open = () => openSync(`${directory}/p`, constants.O_RDWR)
  const [ours, theirs] = [open(), open()].map((fd) => new net.Socket({ fd, pauseOnCreate: true } as object))
  rmSync(directory, { recursive: true })
  onTestFinished(() => [ours!, theirs!].forEach((socket) => socket.destroy()))
  return { ours: ours!, theirs: theirs! }
}

describe.each(["1", "0"])("a shared descriptor, with EFFECT_UV_NATIVE=%s", (setting) => {
  it.each([
    ["stdin", "socket"],
    ["stdout", "socket"],
    ["stderr", "FIFO"],
    ["open", "FIFO"]
  ] as const)("%s on a %s never blocks the loop, and keeps its flags", async (what, kind) => {
    const pipe = kind === "FIFO" ? fifo() : undefined
    const stdio = Object.assign(["ignore", "ignore", "inherit", "ipc"], { [FDS[what]]: pipe?.theirs ?? "pipe" })
    const env = { ...process.env, EFFECT_UV_NATIVE: setting }
    const child = fork(program, [what], { execArgv, env, stdio: stdio as StdioOptions })
    onTestFinished(() => void child.kill("SIGKILL"))
    const ours = pipe?.ours ?? (child.stdio[FDS[what]] as net.Socket)
    const answer = async () => (await once(child, "message"))[0] as { count: number; isBlocking: boolean }
    const ask = () => (child.send("?"), answer())

    await answer()
    for (let round = 1; round <= 3; round++) {
      if (what === "stdin") await new Promise((done) => ours.write(new Uint8Array(65_536), done))
      else for (let count = 0; count < 300_000;) count += ours.read()?.length ?? (await once(ours, "readable"), 0)
      expect(await ask()).toEqual({ count: what === "stdin" ? round * 65_536 : 0, isBlocking: true })
    }
  })
})
