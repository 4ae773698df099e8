export * from "@effect/cluster/Runner"
