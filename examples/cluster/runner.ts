/** One runner as a process: `DATABASE=carts.db pnpm example examples/cluster/runner.ts NAME PORT [HOST]`. */
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Console from "effect/Console"
import * as Layer from "#effect/Layer"
import { onlyWarnings } from "#cluster-example/logs"
import { config, runner } from "./member.ts"
import { storage } from "./storage.ts"

const [name = "a", port = "34431", host = "127.0.0.1"] = process.argv.slice(2)

runner(name).pipe(
  Layer.tap(() => Console.log(`runner ${name} is on ${host}:${port}`)),
  Layer.provide(storage(process.env.DATABASE ?? "carts.db")),
  Layer.provide([config({ host, port: Number(port) }), NodeUv.layer]),
  Layer.launch,
  onlyWarnings,
  NodeRuntime.runMain
)
