/** The child of jobs.js, with a layer of its own. */
import { NodeUv } from "@effect-uv/node"
import * as Effect from "effect/Effect"
import child from "./jobs.js"

export { double } from "./jobs.js"
export default (args) => Effect.provide(child(args), NodeUv.layer)
