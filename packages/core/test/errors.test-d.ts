import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as Dns from "@effect-uv/core/Dns"
import * as Tcp from "@effect-uv/core/Tcp"
import type { UvError } from "@effect-uv/core/UvError"
import * as Effect from "#effect/Effect"
import type * as Scope from "#effect/Scope"
import { expectTypeOf, test } from "vitest"

declare const socket: ByteStream

type Tags<T> = T extends Effect.Effect<unknown, infer E, unknown> ? (E extends UvError ? E["_tag"] : never) : never

test("UvError distributes over its codes", () => {
  expectTypeOf<UvError<"EOF" | "EPIPE">>().toEqualTypeOf<UvError<"EOF"> | UvError<"EPIPE">>()
})

test("a tag that a call cannot give does not compile", () => {
  // @ts-expect-error a listener is never refused
  Tcp.listen({ port: 0 }).pipe(Effect.catchTag("ECONNREFUSED", () => Effect.void))
  // @ts-expect-error a lookup has no address in use
  Dns.lookup("localhost").pipe(Effect.catchTag("EADDRINUSE", () => Effect.void))
  // @ts-expect-error the end of the stream is the success of readAll
  socket.readAll().pipe(Effect.catchTag("EOF", () => Effect.void))
  // @ts-expect-error Node's own name for EAI_NONAME
  Tcp.connect({ port: 1 }).pipe(Effect.catchTag("ENOTFOUND", () => Effect.void))
})

test("catching a tag takes it, and only it, out of the type", () => {
  const _caught = socket.read.pipe(Effect.catchTag("EOF", () => Effect.void))
  expectTypeOf<Exclude<Tags<typeof socket.read>, Tags<typeof _caught>>>().toEqualTypeOf<"EOF">()
})

test("opening a handle needs its service and a scope", () => {
  expectTypeOf<Effect.Services<ReturnType<typeof Tcp.connect>>>().toEqualTypeOf<Tcp.Tcp | Scope.Scope>()
})
