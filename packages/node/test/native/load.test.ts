import { afterEach, describe, expect, it, vi } from "vitest"
import { codeOfErrno } from "../../src/native/errno.ts"
import { bindings, isNativeAvailable, requireNative } from "../../src/native/load.ts"
import { runModule, source, withoutNativePath } from "./support.ts"

afterEach(() => vi.unstubAllEnvs())

describe("the loader", () => {
  it("is turned off by EFFECT_UV_NATIVE=0, and says so", () => {
    vi.stubEnv("EFFECT_UV_NATIVE", "0")
    expect(isNativeAvailable()).toBe(false)
    expect(requireNative("socketpair")).toMatchObject({
      code: "ENOTSUP",
      detail: "socketpair needs the native path: EFFECT_UV_NATIVE=0 turns it off"
    })
  })

  it("answers with a hint where koffi is not installed", async () => {
    const { stdout } = await runModule(`
      import Module from "node:module"
      import { isNativeAvailable, requireNative } from ${source("load")}
      const load = Module._load
      Module._load = (name, ...rest) => load(name === "koffi" ? "./koffi-is-absent" : name, ...rest)
      Object.defineProperties(process, { platform: { value: "linux" }, arch: { value: "x64" } })
      console.log(isNativeAvailable(), requireNative("dup").detail)`)
    expect(stdout).toBe("false dup needs the native path: install the optional package koffi")
  })

  it("refuses a platform whose struct layouts it does not know", async () => {
    const { stdout } = await runModule(`
      import { requireNative } from ${source("load")}
      Object.defineProperty(process, "arch", { value: "ia32" })
      console.log(requireNative("dup").detail)`)
    expect(stdout).toMatch(/x64 and arm64 only, and this is \w+ ia32$/)
  })
})

describe.skipIf(withoutNativePath)("the loader (needs koffi)", () => {
  it("loads koffi on the first question, not on import", async () => {
    const { stdout } = await runModule(`
      import { isNativeAvailable } from ${source("load")}
      import ${source("socket")}
      import ${source("watcher")}
      import { readFileSync } from "node:fs"
      const mapped = () => readFileSync("/proc/self/maps", "utf8").includes("koffi.node")
      console.log(mapped(), isNativeAvailable(), mapped())`)
    expect(stdout).toBe("false true true")
  })

  it("binds a function once, on first use, and keeps it when the switch is turned off", () => {
    const make = vi.fn((library) => ({ getpid: library.func("int getpid()") }))
    const libc = bindings(make)
    expect(make).not.toHaveBeenCalled()
    expect(libc().getpid()).toBe(process.pid)
    vi.stubEnv("EFFECT_UV_NATIVE", "0")
    expect(libc().getpid()).toBe(process.pid)
    expect(make).toHaveBeenCalledOnce()
  })

  it("names an errno as libuv does, then as the C library does", () => {
    expect([11, 95, 111, 115, 0, 9999].map(codeOfErrno)).toEqual([
      "EAGAIN",
      "ENOTSUP",
      "ECONNREFUSED",
      "EINPROGRESS",
      "UNKNOWN",
      "UNKNOWN"
    ])
  })
})
