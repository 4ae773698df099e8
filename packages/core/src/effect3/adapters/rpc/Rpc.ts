export * from "@effect/rpc/Rpc"
