export * from "@effect/cluster/ClusterSchema"
