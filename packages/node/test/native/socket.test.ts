import { readFileSync, readSync, writeSync } from "node:fs"
import { describe, expect, it } from "vitest"
import { C } from "../../src/native/abi.ts"
import { close, dup, fcntl, setCloseOnExec, setNonBlocking } from "../../src/native/fd.ts"
import { decodeSockaddr, encodeSockaddr } from "../../src/native/sockaddr.ts"
import * as Socket from "../../src/native/socket.ts"
import { ok, owned, withoutNativePath } from "./support.ts"

const flags = (fd) => ({
  closeOnExec: (ok(fcntl(fd, C.F_GETFD)) & C.FD_CLOEXEC) !== 0,
  nonBlocking: (ok(fcntl(fd, C.F_GETFL)) & C.O_NONBLOCK) !== 0
})

describe.skipIf(withoutNativePath)("sockaddr (needs koffi)", () => {
  it.each([
    { host: "203.0.113.255", port: 65535, family: 4 },
    { host: "2001:db8::1", port: 443, family: 6 },
    { host: "::ffff:127.0.0.1", port: 1, family: 6 },
    { host: "fe80::1%lo", port: 5353, family: 6 },
    { host: "fe80::1%99999", port: 5353, family: 6 },
    { path: "/tmp/é.sock" },
    { path: "/" + "x".repeat(107) },
    { path: "\0name\0with\0nuls\0" },
    { path: "" }
  ])("%j survives the round trip", (name) => {
    expect(decodeSockaddr(ok(encodeSockaddr(name)))).toEqual(name)
  })

  it("puts the port and the address in network order", () => {
    const bytes = ok(encodeSockaddr({ host: "1.2.3.4", port: 0x1f90, family: 4 }))
    expect(bytes.toString("hex")).toBe("02001f90010203040000000000000000")
  })

  it.each([
    [{ host: "localhost", port: 1, family: 4 }, "EINVAL"],
    [{ host: "1.2.3.4\0x", port: 1, family: 4 }, "EINVAL"],
    [{ host: "1.2.3.4", port: 1, family: 6 }, "EINVAL"],
    [{ host: "1.2.3.4", port: 65536, family: 4 }, "EINVAL"],
    [{ host: "fe80::1%absent0", port: 1, family: 6 }, "ENODEV"],
    [{ path: "é".repeat(55) }, "EINVAL"],
    [{ path: "/tmp/a\0b" }, "EINVAL"]
  ])("refuses %j", (name, code) => {
    expect(encodeSockaddr(name)).toMatchObject({ code })
  })
})

describe.skipIf(withoutNativePath)("socket calls (need koffi)", () => {
  it("makes every descriptor close-on-exec and non-blocking", () => {
    const one = owned(Socket.socket(C.AF_INET, C.SOCK_DGRAM))
    for (const fd of [one, owned(dup(one)), ...owned(Socket.socketpair(C.SOCK_SEQPACKET))]) {
      expect(flags(fd)).toEqual({ closeOnExec: true, nonBlocking: true })
    }
    ok(setNonBlocking(one, false))
    ok(setCloseOnExec(one, false))
    expect(flags(one)).toEqual({ closeOnExec: false, nonBlocking: false })
  })

  it("binds, connects, names both ends and disconnects", () => {
    const [a, b] = [0, 1].map(() => owned(Socket.socket(C.AF_INET, C.SOCK_DGRAM)))
    ok(Socket.bind(a, { host: "127.0.0.1", port: 0, family: 4 }))
    const name = ok(Socket.getsockname(a))
    expect(name.port).toBeGreaterThan(0)
    expect(Socket.bind(b, name)).toMatchObject({ code: "EADDRINUSE" })
    ok(Socket.connect(b, name))
    expect(Socket.getpeername(b)).toEqual(name)
    ok(Socket.disconnect(b))
    expect(Socket.getpeername(b)).toMatchObject({ code: "ENOTCONN" })
  })

  it("binds an abstract name at its exact length", () => {
    const name = `effect-uv-${process.pid}-${Math.random()}`
    const fd = owned(Socket.socket(C.AF_UNIX, C.SOCK_STREAM))
    ok(Socket.bind(fd, { path: `\0${name}` }))
    ok(Socket.listen(fd, 1))
    expect(Socket.getsockname(fd)).toEqual({ path: `\0${name}` })
    expect(readFileSync("/proc/net/unix", "utf8")).toContain(` @${name}\n`)
  })

  it("carries bytes and a shutdown across a pair", () => {
    const [a, b] = owned(Socket.socketpair(C.SOCK_STREAM))
    writeSync(a, "abc")
    ok(Socket.shutdown(a, C.SHUT_WR))
    expect([readSync(b, Buffer.alloc(8)), readSync(b, Buffer.alloc(8))]).toEqual([3, 0])
  })

  it("sets and reads options", () => {
    const fd = owned(Socket.socket(C.AF_INET, C.SOCK_STREAM))
    ok(Socket.setsockopt(fd, C.SOL_SOCKET, C.SO_RCVBUF, 10_000))
    expect(Socket.getsockopt(fd, C.SOL_SOCKET, C.SO_RCVBUF)).toBe(20_000)
    ok(Socket.setsockopt(fd, C.SOL_SOCKET, C.SO_LINGER, Int32Array.of(1, 7)))
    const linger = new Int32Array(2)
    expect(Socket.getsockoptInto(fd, C.SOL_SOCKET, C.SO_LINGER, linger)).toBe(8)
    expect([...linger]).toEqual([1, 7])
    expect(Socket.getsockopt(fd, C.SOL_SOCKET, 9999)).toMatchObject({ code: "ENOPROTOOPT" })
  })

  it("gives EBADF for a descriptor that is not open", () => {
    for (const call of [close, dup, Socket.getsockname]) expect(call(1 << 30)).toMatchObject({ code: "EBADF" })
  })
})
