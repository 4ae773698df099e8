export * from "@effect/rpc/RpcGroup"
