import { type ByteStream, Process } from "@effect-uv/core"
import * as Effect from "#effect/Effect"
import { expectTypeOf, it } from "vitest"

type Stream = ByteStream.ByteStream
declare const socket: Stream
declare const choice: "pipe" | "inherit"
declare const slots: Array<Process.Slot>
declare const opened: <A>(effect: Effect.Effect<A, unknown, unknown>) => A

it("a child's streams follow its stdio", () => {
  expectTypeOf(opened(Process.spawn("x"))).toExtend<Process.Child>()
  expectTypeOf(opened(Process.fork("/x", [], { cwd: "/" }))).toExtend<Process.Child>()
  expectTypeOf(opened(Process.spawn("x", [], { stdio: "inherit" })).stdout).toEqualTypeOf<undefined>()
  expectTypeOf(opened(Process.spawn("x", [], { stdio: choice })).stdout).toEqualTypeOf<Stream | undefined>()
  expectTypeOf(opened(Process.spawn("x", [], { stdio: slots })).stdout).toEqualTypeOf<Stream | undefined>()
  expectTypeOf(opened(Process.spawn("x", [], { stdio: [socket, 1] })).stdio).toEqualTypeOf<
    readonly [undefined, undefined, Stream]
  >()
  expectTypeOf(
    opened(Process.spawn("x", [], { stdio: ["ignore", undefined, "pipe", "ipc", { writable: true }] })).stdio
  ).toEqualTypeOf<readonly [undefined, Stream, Stream, undefined, Stream]>()
  expectTypeOf(opened(Process.pipeline([["a"], ["b"]], { stdio: ["ignore"] })).stdout).toEqualTypeOf<Stream>()
})

it("only run can overflow", () => {
  Effect.catchTag(Process.run("x"), "ENOBUFS", () => Effect.void)
  // @ts-expect-error spawn gathers nothing
  Effect.catchTag(Process.spawn("x"), "ENOBUFS", () => Effect.void)
})
