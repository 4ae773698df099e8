export * from "@effect/cluster/Snowflake"
