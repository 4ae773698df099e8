import * as NodeHttp from "@effect-uv/node/NodeHttp"

console.log(JSON.stringify({ layerServer: typeof NodeHttp.layerServer, require: typeof globalThis.require }))
