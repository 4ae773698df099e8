/** Start it, connect with nc, and start it again. Its arguments are the control socket's path and the port. */
import { tmpdir } from "node:os"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Effect from "#effect/Effect"
import * as Console from "effect/Console"
import { start } from "./service.ts"

const [control = `${tmpdir()}/effect-uv-handoff.sock`, port = "0"] = process.argv.slice(2)

const main = Effect.gen(function* () {
  const { address, inherited, run } = yield* start({ name: `pid ${process.pid}`, control, port: Number(port) })
  yield* Console.log(`Serving, with ${inherited} inherited connections. Type lines into: nc 127.0.0.1 ${address.port}`)
  yield* Console.log("Then run this command again in another terminal.")
  yield* Console.log(`Handed ${yield* run} connections to the new process.`)
})

NodeRuntime.runMain(main.pipe(Effect.scoped, Effect.provide(NodeUv.layer)))
