import { describe, expect, it } from "vitest"
import { runModule, source, withoutNativePath } from "./support.ts"

/**
 * Each round makes a descriptor ready from the callback that the last round queued. The process has no timer and no other
 * handle, so a callback that waits for another event waits until `runModule` gives up.
 */
const rounds = (...names) => `
  const { readSync, writeSync, writeFileSync } = await import("node:fs")
  const { bindings } = await import(${source("load")})
  const { watch } = await import(${source("watcher")})
  const fds = new Int32Array(2)
  bindings((library) => library.func("int pipe(void *)"))()(fds)
  let onReady
  const watcher = watch(fds[0], () => (readSync(fds[0], Buffer.alloc(1)), onReady()))
  watcher.set({ readable: true })
  const ways = {
    microtask: (next) => queueMicrotask(next),
    tick: (next) => process.nextTick(next),
    throw: (next) => {
      process.once("uncaughtException", next)
      throw new Error("thrown")
    }
  }
  for (const name of ${JSON.stringify(names)}) {
    const way = ways[name]
    for (let round = 0; round < 20; round++) {
      await new Promise((resolve) => ((onReady = () => way(resolve)), writeSync(fds[1], "x")))
    }
    writeFileSync(1, name + " ")
  }
  watcher.close()`

describe.skipIf(withoutNativePath)("what a native callback queues runs with no other event (needs koffi)", () => {
  it("on the main thread", async () => {
    expect(await runModule(rounds("microtask", "tick", "throw"))).toEqual({
      exit: 0,
      stdout: "microtask tick throw",
      stderr: ""
    })
  })

  it("in a worker thread", async () => {
    // Node 24 ends a worker that was made with `eval` at an uncaught exception, although it has a listener.
    const worker = `import { register } from "tsx/esm/api"; register(); ${rounds("microtask", "tick")}`
    const main = `new (await import("node:worker_threads")).Worker(${JSON.stringify(worker)}, { eval: true })`
    expect(await runModule(main)).toEqual({ exit: 0, stdout: "microtask tick", stderr: "" })
  })
})
