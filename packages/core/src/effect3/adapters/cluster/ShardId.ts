export * from "@effect/cluster/ShardId"
