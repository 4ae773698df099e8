export * from "@effect/cluster/RunnerAddress"
