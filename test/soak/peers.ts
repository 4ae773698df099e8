import assert from "node:assert/strict"
import { fileURLToPath } from "node:url"
import { type Address, Process, Tcp } from "@effect-uv/core"
import * as Effect from "#effect/Effect"

/** Starts peer.js against a server of this process. */
export const peer = (role: "atOnce" | "crowd" | "flood" | "inTurn", { port }: Address.Address, count = 1) => {
  const command = [process.execPath, fileURLToPath(new URL("peer.js", import.meta.url)), role, `${port}`, `${count}`]
  return Process.spawn(command[0]!, command.slice(1), { stdio: ["pipe", "pipe", "inherit"] })
}

export const echoServer = (options: Tcp.ServerOptions = {}) =>
  Effect.tap(Tcp.listen({ port: 0, ...options }), (server) =>
    Effect.forkScoped(server.serve((socket) => socket.pipeTo(socket)))
  )

/** One whole exchange with an echo server. */
export const ping = (address: Address.Address) =>
  Effect.scoped(
    Effect.gen(function* () {
      const client = yield* Tcp.connect(address)
      yield* client.write("ping\n")
      assert.equal(yield* client.readLine, "ping")
    })
  )
