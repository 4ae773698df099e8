/** Runs the program on platform-node's services, or on ours. */
import * as UvPlatform from "@effect-uv/core/UvPlatform"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { cli } from "./cli-program.ts"

const layer = process.env.WHOSE === "stock" ? NodeServices.layer : Layer.provide(UvPlatform.layerContext, NodeUv.layer)
await Effect.runPromise(Effect.provide(cli, layer))
