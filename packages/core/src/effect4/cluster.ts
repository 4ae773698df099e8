/** What a cluster's transport is made of in Effect 4. */
import type { RpcClientProtocol } from "effect/cluster/Runners"
import type * as Layer from "effect/Layer"
import * as RpcSerialization from "effect/rpc/RpcSerialization"

export const serialization: Layer.Layer<RpcSerialization.RpcSerialization> = RpcSerialization.layerSchemaBinary()

export const clientProtocol = (
  { codecFor }: RpcSerialization.RpcSerialization["Service"],
  make: RpcClientProtocol["Service"]["make"]
): RpcClientProtocol["Service"] => ({ codecFor, make })
