import { openSync, readSync, writeSync } from "node:fs"
import { Socket as NetSocket } from "node:net"
import { setImmediate as turn } from "node:timers/promises"
import { fileURLToPath } from "node:url"
import { describe, expect, it, onTestFinished } from "vitest"
import { C } from "../../src/native/abi.ts"
import { close } from "../../src/native/fd.ts"
import * as Socket from "../../src/native/socket.ts"
import { watch } from "../../src/native/watcher.ts"
import { ok, owned, runModule, source, withoutNativePath } from "./support.ts"

const record = (fd) => {
  const reports = []
  let wake
  const watcher = ok(watch(fd, (ready) => (reports.push(ready), wake?.(ready))))
  onTestFinished(() => watcher.close())
  return { watcher, reports, next: () => new Promise((resolve) => (wake = resolve)) }
}

const turns = async () => {
  for (let i = 0; i < 3; i++) await turn()
}

const prelude = `
  import { watch } from ${source("watcher")}
  import { socketpair } from ${source("socket")}
  const [a, b] = socketpair(${C.SOCK_STREAM})`

describe.skipIf(withoutNativePath)("the descriptor watcher (needs koffi)", () => {
  it("reports only what was asked for, while it holds", async () => {
    const [a, b] = owned(Socket.socketpair(C.SOCK_STREAM))
    const { next, reports, watcher } = record(a)
    watcher.set({ readable: true })
    await turns()
    expect(reports).toEqual([])
    writeSync(b, "x")
    expect(await next()).toEqual({ readable: true, writable: false, disconnect: false, error: false })
    expect(await next()).toMatchObject({ readable: true })
    readSync(a, Buffer.alloc(1))
    watcher.set({ readable: true, writable: true })
    expect(await next()).toMatchObject({ readable: false, writable: true })
    watcher.set({})
    reports.length = 0
    await turns()
    expect(reports).toEqual([])
    watcher.set({ disconnect: true })
    Socket.shutdown(b, C.SHUT_WR)
    expect(await next()).toMatchObject({ disconnect: true })
  })

  it("stops at a pending error, and can start again", async () => {
    const gone = ok(Socket.socket(C.AF_INET, C.SOCK_DGRAM))
    const fd = owned(Socket.socket(C.AF_INET, C.SOCK_DGRAM))
    Socket.bind(gone, { host: "127.0.0.1", port: 0, family: 4 })
    Socket.connect(fd, Socket.getsockname(gone))
    close(gone)
    const { next, reports, watcher } = record(fd)
    watcher.set({ readable: true })
    writeSync(fd, "x")
    expect(await next()).toMatchObject({ error: true })
    await turns()
    expect(reports).toHaveLength(1)
    watcher.set({ readable: true })
    expect(await next()).toMatchObject({ error: true })
    expect(Socket.getsockopt(fd, C.SOL_SOCKET, C.SO_ERROR)).toBe(111)
  })

  it("refuses what libuv cannot watch, where koffi alone would abort", async () => {
    const refusal = (fd) => watch(fd, () => {}).code
    expect([-1, 0.5, 1 << 30].map(refusal)).toEqual(["EBADF", "EBADF", "EBADF"])
    expect(refusal(owned(openSync(fileURLToPath(import.meta.url), "r")))).toBe("EPERM")
    const [a, b] = ok(Socket.socketpair(C.SOCK_STREAM))
    record(owned(a))
    expect(refusal(a)).toBe("EEXIST")
    const reading = new NetSocket({ fd: b }).resume()
    await turn()
    expect(refusal(b)).toBe("EEXIST")
    reading.destroy()
  })

  it("may be closed from its own callback, and ignores calls afterwards", async () => {
    const [a] = owned(Socket.socketpair(C.SOCK_STREAM))
    let calls = 0
    const watcher = ok(watch(a, () => (calls++, watcher.close())))
    watcher.set({ writable: true })
    await turns()
    watcher.set({ readable: true, writable: true })
    watcher.set({})
    watcher.ref()
    watcher.unref()
    watcher.close()
    await turns()
    expect(calls).toBe(1)
    record(a)
  })

  it("keeps the process alive and survives garbage collection, and promises run after its callback", async () => {
    const { exit, stdout } = await runModule(`${prelude}
      import { writeSync } from "node:fs"
      watch(a, () => Promise.resolve().then(() => (console.log("ready"), process.exit()))).set({ readable: true })
      setTimeout(() => (gc(), writeSync(b, "x")), 50).unref()`)
    expect({ exit, stdout }).toEqual({ exit: 0, stdout: "ready" })
  })

  it("lets the process end once unreferenced", async () => {
    const { exit } = await runModule(`${prelude}
      const watcher = watch(a, () => {})
      watcher.unref()
      watcher.set({ readable: true })`)
    expect(exit).toBe(0)
  })

  it("makes what its callback throws an uncaught exception", async () => {
    const { exit, stderr } = await runModule(`${prelude}
      watch(a, () => { throw new Error("from the " + "callback") }).set({ writable: true })`)
    expect(exit).toBe(1)
    expect(stderr).toContain("from the callback")
  })
})
