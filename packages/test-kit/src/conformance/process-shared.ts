/** Streams that a child has had too. Starting it made them blocking, so a careless call would stop this process. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import type { Descriptor } from "@effect-uv/core/Handle"
import * as Pipe from "@effect-uv/core/Pipe"
import * as Process from "@effect-uv/core/Process"
import * as Effect from "#effect/Effect"
import { equal, pattern } from "./assert.ts"
import { type Case, needing, test } from "./case.ts"
import { LOTS, shell } from "./process-support.ts"
import { tcpPair } from "./sockets.ts"

type End = ByteStream & Descriptor

/** Both ends are in this process, so the transfer ends only if neither blocks. */
const transferAfterSharing = ([reader, writer]: readonly [End, End]) =>
  Effect.gen(function* () {
    const [file, args] = yield* shell("true", Effect.void)
    yield* (yield* Process.spawn(file, args, { stdio: [reader, yield* writer.fileno, "ignore"] })).exit
    // Exactly what fills one read, after which libuv would read again.
    yield* writer.write(pattern(65_536))
    equal(yield* reader.readExactly(65_536), pattern(65_536))
    const bytes = pattern(4 * LOTS)
    const sending = Effect.all([writer.write(bytes), writer.end, writer.close])
    equal((yield* Effect.all([sending, reader.readAll()], { concurrency: 2 }))[1], bytes)
  })

export const cases: ReadonlyArray<Case> = [
  test("a TCP socket that a child had as stdio never blocks", function* () {
    const { client, peer } = yield* tcpPair()
    yield* transferAfterSharing([peer, client])
  }),

  test("a unix socket that a child had as stdio never blocks", function* () {
    yield* transferAfterSharing(yield* Pipe.pair())
  }),

  test("a pipe that a child had as stdio never blocks", function* () {
    yield* transferAfterSharing(yield* needing("Pipe.anonymous", "ENOTSUP")(Pipe.anonymous()))
  })
]
