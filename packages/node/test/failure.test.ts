import * as dgram from "node:dgram"
import * as fs from "node:fs"
import * as net from "node:net"
import * as tty from "node:tty"
import { describe, expect, it } from "vitest"
import { toFailure } from "../src/internal/failure.ts"

const closedFile = async () => {
  const file = await fs.promises.open("/dev/null")
  await file.close()
  return file.stat()
}

const unboundBuffer = () => {
  const socket = dgram.createSocket("udp4")
  try {
    return socket.getSendBufferSize()
  } finally {
    socket.close()
  }
}

describe("what Node throws becomes libuv's code", () => {
  it.each([
    ["an errno", () => fs.statSync("/no/such/file"), "ENOENT"],
    ["a code with no errno", closedFile, "EBADF"],
    ["a code hidden in info, of a socket", unboundBuffer, "EBADF"],
    ["a code hidden in info, of a terminal", () => new tty.WriteStream(19_999), "EINVAL"],
    ["a bad port", () => net.createServer().listen(70_000), "EINVAL"],
    ["a bad type", () => fs.statSync(null as never), "EINVAL"],
    ["an ERR_* that libuv has no word for", () => new URL("no url"), "UNKNOWN"],
    ["no error at all", () => Promise.reject(null), "UNKNOWN"]
  ])("%s", async (_, call, code) => {
    const failure = await Promise.resolve()
      .then<unknown>(call)
      .then(() => undefined, toFailure)
    expect(failure?.code).toBe(code)
  })
})
