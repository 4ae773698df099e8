import * as Fs from "@effect-uv/core/Fs"
import * as AsyncSim from "@effect-uv/test-kit/AsyncSim"
import * as Faults from "@effect-uv/test-kit/Faults"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import assert from "node:assert"
import { execFile } from "node:child_process"
import fs from "node:fs"
import { createRequire } from "node:module"
import os from "node:os"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { describe, expect, it, vi } from "vitest"
import { forms, inRealFolder, simulate } from "./support.ts"

const require = createRequire(import.meta.url)

const codeOf = async (call: () => unknown) => {
  try {
    return void (await call())
  } catch (error) {
    return (error as NodeJS.ErrnoException).code
  }
}

describe("a host's disk", () => {
  it("is the one that Fs sees, descriptors included", async () => {
    const program = Effect.gen(function* () {
      yield* Sim.promise(() => fs.promises.writeFile("/tmp/file", "node"))
      const file = yield* Fs.open("/tmp/file", "a")
      const fd = yield* file.fileno
      yield* Sim.promise(async () => fs.writeSync(fd, " and Fs"))
      return Buffer.from(yield* Fs.readFile("/tmp/file")).toString()
    })
    expect(await Effect.runPromise(Effect.provide(Effect.scoped(program), Sim.layer()))).toBe("node and Fs")
  })

  it("is its own, as are its working directory and its pollers", async () => {
    const seen: Array<string> = []
    await simulate(async (sim) => {
      for (const name of ["one", "two"]) {
        await sim.host(name, () => {
          process.chdir(fs.mkdtempSync(`${os.tmpdir()}/${name}`))
          fs.writeFileSync("/tmp/file", "")
          fs.watchFile("/tmp/file", { interval: 1000 }, ({ size }) => seen.push(`${process.cwd().slice(0, 8)} ${size}`))
        })
      }
      await sim.putFile("two", "/tmp/file", "abc")
      await sim.sleep(5000)
      seen.push(`${process.cwd()} ${fs.readdirSync("/tmp").length}`)
    })
    expect(seen).toEqual(["/tmp/two 3", "/ 0"])
  })

  it("leaves process.cwd to be mocked and restored outside", async () => {
    const real = await simulate(() => {}).then(() => process.cwd())
    const spy = vi.spyOn(process, "cwd").mockReturnValue("/mocked")
    expect(process.cwd()).toBe("/mocked")
    spy.mockRestore()
    expect([process.cwd(), await simulate(() => process.cwd())]).toEqual([real, "/"])
  })

  it("stops a host that crashes in the midst of synchronous calls", async () => {
    let written = 0
    const scenario: AsyncSim.Scenario<void> = async (sim) => {
      await sim.host("db", () => {
        const fd = fs.openSync("/tmp/log", "as")
        setInterval(() => {
          for (let i = 0; i < 5; i++) written += fs.writeSync(fd, "x")
        }, 100)
      })
      await sim.sleep(10_000)
      await sim.stopFaults()
      expect((await sim.getFile("db", "/tmp/log")).length).toBe(written)
    }
    const { trace } = await AsyncSim.run(scenario, { faults: Faults.make({ crash: 0.05 }) })
    expect(trace.events.some((event) => event.fault === "crash")).toBe(true)
  })

  it.each(Object.entries(forms))("fails and slows %s calls as a script says", (_form, api) =>
    simulate(async (sim) => {
      await sim.fillDisk("main")
      expect(await codeOf(() => api("writeFile", "/tmp/file", "x"))).toBe("ENOSPC")
      await sim.freeDisk("main")
      await api("writeFile", "/tmp/file", "x")
      await sim.breakDisk("main")
      expect(await codeOf(() => api("readFile", "/tmp/file"))).toBe("EIO")
      await sim.repairDisk("main")
      await sim.slowDisk("main", 1000)
      const start = Date.now()
      await api("stat", "/tmp/file")
      await new Promise(setImmediate)
      expect(Math.round((Date.now() - start) / 100)).toBe(10)
    })
  )

  it("counts open files against the process's limit, and reuses their numbers", () =>
    simulate(
      async () => {
        const open = () => fs.openSync("/dev/null", "r")
        const [first] = [open(), open()]
        expect(await codeOf(open)).toBe("EMFILE")
        fs.closeSync(first)
        expect(await codeOf(() => fs.closeSync(first))).toBe("EBADF")
        expect(open()).toBe(first)
      },
      { faults: Faults.make({ maxFiles: 5 }) }
    ))

  it("calls nothing back after a crash, and has not done what was under way", async () => {
    const calls: Array<string> = []
    await simulate(async (sim) => {
      const host = await sim.host("db", async () => {
        await sim.slowDisk("db", 1000)
        fs.watch("/tmp", () => calls.push("watch"))
        fs.writeFile("/tmp/file", "x", { flush: true }, () => calls.push("callback"))
        void fs.promises.mkdir("/tmp/folder").finally(() => calls.push("promise"))
      })
      await sim.sleep(500)
      await host.crash()
      await sim.sleep(10_000)
      expect(await codeOf(() => sim.getFile("db", "/tmp/file"))).toBe("ENOENT")
    })
    expect(calls).toEqual([])
  })

  it("leaves no descriptor that could reach a real file after the run", async () => {
    const [fd, handle] = await simulate(
      async () => [fs.openSync("/tmp/a", "w"), await fs.promises.open("/tmp/a")] as const
    )
    expect(await codeOf(() => fs.writeSync(fd, "x"))).toBe("EBADF")
    await handle.close()
  })
})

describe("the real disk", () => {
  it("can be read where it is mounted, and never written", () =>
    inRealFolder(async (folder) => {
      fs.mkdirSync(`${folder}/sub`)
      fs.writeFileSync(`${folder}/sub/file`, "real")
      await simulate(async (sim) => {
        expect(fs.existsSync(folder)).toBe(false)
        await sim.mountReal(folder)
        for (const [form, api] of Object.entries(forms)) {
          expect(String(await api("readFile", `${folder}/sub/file`))).toBe("real")
          expect(await api("realpath", `${folder}/sub`)).toBe(`${folder}/sub`)
          await api("cp", folder, `/${form}`, { recursive: true })
          expect(String(await api("readFile", `/${form}/sub/file`))).toBe("real")
          expect(await codeOf(() => api("writeFile", `${folder}/new`, "x"))).toBe("EROFS")
          expect(await codeOf(() => api("rm", `${folder}/sub`, { recursive: true }))).toBe("EROFS")
          expect(await codeOf(() => api("copyFile", `/${form}/sub/file`, `${folder}/new`))).toBe("EROFS")
          expect(await codeOf(() => api("rename", `${folder}/sub`, "/sub"))).toBe("EXDEV")
        }
        process.chdir(folder)
        expect(fs.readdirSync("sub")).toEqual(["file"])
        await expect(sim.mountReal(`${folder}/missing`)).rejects.toThrow("on the real disk")
      })
      expect(fs.readdirSync(folder, { recursive: true })).toEqual(["sub", "sub/file"])
      expect(await simulate(() => fs.existsSync(folder))).toBe(false)
    }))

  it("gives packages their own files and modules, with no mark on the run", async () => {
    const manifest = require.resolve("fs-extra").replace(/lib.index.js$/, "package.json")
    const idle = await AsyncSim.run(() => {})
    const { digest } = await AsyncSim.run(async () => {
      for (const api of Object.values(forms)) expect(JSON.parse(await api("readFile", manifest)).name).toBe("fs-extra")
      expect((await import("./fixtures/imported.ts")).imported).toBe("imported")
      expect(require("write-file-atomic")).toBeTypeOf("function")
      expect(new Error().stack).toContain("hosts.test.ts")
    })
    expect(digest).toBe(idle.digest)
  })

  it("is not reached by a call that a test tool only passes on", () =>
    inRealFolder(async (folder) => {
      const make = fs.mkdirSync.bind(fs, `${folder}/made`)
      await simulate(async () => {
        assert.throws(make, { code: "ENOENT" })
        expect(vi.fn(make)).toThrow("ENOENT")
        await expect(vi.waitFor(make, 10)).rejects.toThrow("ENOENT")
      })
      expect(fs.readdirSync(folder)).toEqual([])
    }))

  it("does not stand in for a node_modules that it lacks", () =>
    simulate(() => {
      fs.mkdirSync("/no-such-project/node_modules/a", { recursive: true })
      expect(fs.readdirSync("/no-such-project/node_modules")).toEqual(["a"])
    }))

  it("is refused by name through a descriptor that was opened before the run", () =>
    inRealFolder(async (folder) => {
      const fd = fs.openSync(`${folder}/log`, "w")
      await simulate(() => expect(() => fs.writeSync(fd, "x")).toThrow("fs.write on a real file's descriptor"))
      expect(fs.fstatSync(fd).size).toBe(0)
      fs.closeSync(fd)
    }))

  it("loads modules under plain node, where the standard streams work too", async () => {
    const script = fileURLToPath(new URL("fixtures/plain-node.ts", import.meta.url))
    const flags = ["--import=tsx", "--conditions=effect-uv-source", "--disable-warning=DEP0205"]
    expect(await promisify(execFile)(process.execPath, [...flags, script])).toEqual({
      stdout: "imported simulated /data false\ntrue false\n",
      stderr: "error\n"
    })
  }, 60_000)
})
