import * as UvError from "@effect-uv/core/UvError"
import * as Effect from "#effect/Effect"
import { getSystemErrorMap } from "node:util"
import { describe, expect, it } from "vitest"

describe("UvError", () => {
  it.runIf(process.platform === "linux")("has every row of the libuv inside Node", () => {
    const rows = new Map(UvError.table.map(({ code, errno }) => [code, errno]))
    const theirs = [...getSystemErrorMap()]
    expect(theirs.length).toBeGreaterThan(80)
    for (const [errno, [code, text]] of theirs) {
      expect(rows.get(code), code).toBe(errno)
      expect(UvError.textOf(code)).toBe(text)
      expect(UvError.codeOf(errno)).toBe(code)
    }
  })

  it("knows no code by an inherited name or an unknown number", () => {
    expect(["constructor", "__proto__", "ENOTFOUND", ""].filter(UvError.isCode)).toEqual([])
    expect(UvError.codeOf(0)).toBeUndefined()
  })

  it.each([
    [{ syscall: "connect", host: "127.0.0.1", port: 9 }, "connect ECONNREFUSED 127.0.0.1:9: connection refused"],
    [{ syscall: "connect", host: "::1", port: 9 }, "connect ECONNREFUSED [::1]:9: connection refused"],
    [{ syscall: "connect", path: "/a\nb" }, 'connect ECONNREFUSED "/a\\nb": connection refused'],
    [{ syscall: "link", path: "a", dest: "b" }, 'link ECONNREFUSED "a" -> "b": connection refused'],
    [{ syscall: "send", detail: "why" }, "send ECONNREFUSED: connection refused (why)"]
  ])("names the call and its target: %j", (options, message) => {
    expect(UvError.make("ECONNREFUSED", options)).toMatchObject({ ...options, message, errno: -111 })
  })

  it("keeps the true code under the tag UNKNOWN", () => {
    const error = UvError.make("UNKNOWN", { syscall: "read", code: "EXDEV" })
    expect(error).toMatchObject({ _tag: "UNKNOWN", code: "EXDEV", errno: -18 })
  })

  it("is an Error that can be yielded and caught by tag", () => {
    const error = UvError.make("EPIPE", { syscall: "write" })
    expect(error).toBeInstanceOf(Error)
    expect([error, new Error("x"), null].map(UvError.isUvError)).toEqual([true, false, false])
    const caught = Effect.gen(function* () {
      return yield* error
    }).pipe(Effect.catchTag("EPIPE", ({ syscall }) => Effect.succeed(syscall)))
    expect(Effect.runSync(caught)).toBe("write")
  })
})
