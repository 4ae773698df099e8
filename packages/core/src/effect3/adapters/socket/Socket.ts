export * from "@effect/platform/Socket"
