import { Pipe, Tcp } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import { execFile } from "node:child_process"
import { once } from "node:events"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { describe, expect, it, onTestFinished } from "vitest"
import { withoutNativePath } from "../native/support.ts"
import { directory, run } from "./support.ts"

const python = (scenario, path) => {
  const script = fileURLToPath(new URL("peer.py", import.meta.url))
  const running = promisify(execFile)("python3", [script, scenario, path.replace("\0", "@")])
  onTestFinished(() => void running.child.kill())
  return { child: running.child, lines: Effect.promise(async () => (await running).stdout.trim().split("\n")) }
}

const meet = function* (scenario, path = `${directory()}/s`) {
  const server = yield* Pipe.listen({ path, ipc: true })
  return { ...python(scenario, path), channel: yield* server.accept }
}

describe.skipIf(withoutNativePath)("with python3 as the peer (needs the native path)", () => {
  it("receives several descriptors from one send_fds", () =>
    run(function* () {
      const { channel, lines } = yield* meet("send")
      expect([yield* channel.readLine, yield* channel.pendingCount]).toEqual(["four", 4])
      const socket = yield* channel.receiveHandleOf("tcp")
      yield* socket.write(`${yield* socket.readLine} pong\n`)
      const server = yield* channel.receiveHandleOf("tcpServer")
      yield* (yield* server.accept).write("accepted here\n")
      expect(yield* channel.pendingKind).toBe("unknown")
      expect((yield* Effect.flip(channel.receiveHandle))._tag).toBe("ENOTSUP")
      const pipe = yield* channel.receiveHandleOf("pipe")
      yield* Effect.all([pipe.write("piped"), pipe.end])
      expect(yield* lines).toEqual(["ping pong", "accepted here", "piped"])
    }))

  it("takes 253 descriptors at once, and closes those that nobody wants", () =>
    run(function* () {
      const { channel, lines } = yield* meet("many")
      yield* channel.read
      expect(yield* channel.pendingCount).toBe(253)
      yield* channel.close
      expect(yield* lines).toEqual(["b''"])
    }))

  it("sends a connection and a listener to recv_fds, over an abstract name", () =>
    run(function* () {
      const { channel, lines } = yield* meet("receive", `\0${directory()}`)
      const server = yield* Tcp.listen({ port: 0 })
      const client = yield* Tcp.connect(server.address)
      const socket = yield* server.accept
      yield* Effect.all([channel.sendHandle(socket, "c"), socket.close, channel.sendHandle(server, "l")])
      yield* client.write("hello\n")
      expect(yield* client.readLine).toBe("c 1 hello")
      expect(yield* (yield* Tcp.connect(server.address)).readLine).toBe("l 1")
      yield* lines
    }))

  it("connects to an abstract name at its exact length", () =>
    run(function* () {
      const path = `\0${directory()}`
      const { child, lines } = python("listen", path)
      yield* Effect.promise(() => once(child.stdout, "data"))
      expect((yield* Effect.flip(Pipe.connect({ path: `${path}\0` })))._tag).toBe("ECONNREFUSED")
      const socket = yield* Pipe.connect({ path })
      expect([socket.remoteAddress, yield* socket.readLine]).toEqual([{ path }, "hello"])
      yield* lines
    }))
})
