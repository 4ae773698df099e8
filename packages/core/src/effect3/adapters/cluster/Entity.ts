export * from "@effect/cluster/Entity"
