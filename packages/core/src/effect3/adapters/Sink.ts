export * from "effect/Sink"
