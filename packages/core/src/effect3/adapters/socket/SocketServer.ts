export * from "@effect/platform/SocketServer"
