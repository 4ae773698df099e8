/** What a cluster's transport is made of in Effect 3. */
import type { RpcClientProtocol } from "@effect/cluster/Runners"
import * as RpcSerialization from "@effect/rpc/RpcSerialization"
import type * as Layer from "effect/Layer"

export const serialization: Layer.Layer<RpcSerialization.RpcSerialization> = RpcSerialization.layerMsgPack

export const clientProtocol = (
  _serialization: RpcSerialization.RpcSerialization["Type"],
  make: RpcClientProtocol["Type"]
): RpcClientProtocol["Type"] => make
