export * from "@effect/platform/Ndjson"
