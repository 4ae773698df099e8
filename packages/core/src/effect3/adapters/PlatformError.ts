export * from "@effect/platform/Error"
