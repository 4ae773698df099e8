export * from "@effect/rpc/RpcServer"
