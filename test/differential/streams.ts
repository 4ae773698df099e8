/** Random operations on listeners and byte streams. */
import type { ByteStream } from "@effect-uv/core/ByteStream"
import * as Fs from "@effect-uv/core/Fs"
import * as Pipe from "@effect-uv/core/Pipe"
import type { Server } from "@effect-uv/core/Server"
import * as Tcp from "@effect-uv/core/Tcp"
import type { Uv } from "@effect-uv/core/Uv"
import type { UvError } from "@effect-uv/core/UvError"
import * as Effect from "#effect/Effect"
import type { Scope } from "effect/Scope"
import { attempt, type Pick, type Script, type Settle, show } from "./script.ts"

type Open<A> = Effect.Effect<A, UvError, Uv | Scope>

/** More than the kernel's buffers can grow to. */
const FLOOD = 12 * 1024 * 1024
const PERIOD = 251
const PATTERN = Uint8Array.from({ length: FLOOD + PERIOD }, (_, i) => i % PERIOD)

/** One end. Its bytes count up, so that the reader can check each. */
class End {
  readonly stream: ByteStream & Partial<Omit<Tcp.Socket, keyof ByteStream>>
  private received = 0

  constructor(stream: ByteStream) {
    this.stream = stream
  }

  step(pick: Pick, settle: Settle): Effect.Effect<string> {
    const { stream } = this
    const verb = pick("write", "write", "write", "tryWrite", "flush", "read", "read", "read", "end", "state", "stop")
    const named = (name: string, call: Effect.Effect<unknown, UvError>): Effect.Effect<string> =>
      Effect.map(attempt(call, settle), (outcome) => `${name}: ${show(outcome)}`)
    const next = (count: number): Effect.Effect<Uint8Array> =>
      Effect.map(stream.bytesWritten, (sent) => PATTERN.subarray(sent % PERIOD, (sent % PERIOD) + count))
    switch (verb) {
      case "write": {
        const count = pick(0, 1, 1, 5, 5, 100, 100, 1000, 1000, 9000, 9000, pick(1, 1, 1, FLOOD))
        return named(
          `write ${count}`,
          Effect.flatMap(next(count), (bytes) => stream.write(bytes))
        )
      }
      case "tryWrite":
        return named(
          verb,
          Effect.flatMap(next(7), (bytes) => stream.tryWrite(bytes))
        )
      case "read":
        return this.drain(settle)
      case "state":
        return named(
          verb,
          Effect.zipWith(stream.isReadable, stream.isWritable, (r, w) => `readable ${r}, writable ${w}`)
        )
      case "stop":
        return pick(true, false) && stream.reset ? named("reset", stream.reset) : named("close", stream.close)
      default:
        return named(verb, stream[verb])
    }
  }

  /** Reads until that would wait or fails, so that the outcome does not depend on how the bytes were split. */
  private drain(settle: Settle): Effect.Effect<string> {
    return Effect.gen({ self: this }, function* () {
      const before = this.received
      const take = Effect.map(this.stream.read, (bytes) => {
        const at = this.received % PERIOD
        if (Buffer.compare(bytes, PATTERN.subarray(at, at + bytes.length)) !== 0) throw new Error("the bytes are wrong")
        this.received += bytes.length
      })
      for (let seen = -1; ; seen = this.received) {
        const outcome = show(yield* attempt(Effect.forever(take), settle))
        if (outcome === "blocked" && seen !== this.received) continue
        // How much of a flood gets through before a close depends on the size of the buffers.
        const count = this.received - before
        return `read: ${count > 60_000 ? "many" : count} bytes, then ${outcome}`
      }
    })
  }
}

const steps = (pick: Pick): number => pick(4, 8, 12, 20)

const pairOf =
  (open: Open<ReadonlyArray<ByteStream>>): Script =>
  (pick, settle) =>
    Effect.gen(function* () {
      const ends = (yield* open).map((stream) => new End(stream))
      return yield* Effect.forEach(Array.from({ length: steps(pick) }), () => {
        const side = pick(0, 1)
        return Effect.map(ends[side]!.step(pick, settle), (line) => `${side} ${line}`)
      })
    })

interface Network {
  /** At the same address each time. */
  readonly listen: Open<Server<ByteStream, unknown>>
  readonly connect: Open<ByteStream>
}

const listenerOf =
  (setUp: Open<Network>): Script =>
  (pick, settle) =>
    Effect.gen(function* () {
      const network = yield* setUp
      let server = yield* network.listen
      const ends: Array<End> = []
      const adding = (call: Open<ByteStream>) => Effect.map(call, (stream) => ends.push(new End(stream)) - 1)
      const calls = {
        connect: () => adding(network.connect),
        accept: () => adding(server.accept),
        listen: () => Effect.map(network.listen, (next) => void (server = next)),
        unlisten: () => server.close
      }
      const lines: Array<string> = []
      for (let left = steps(pick); left > 0; left--) {
        const verb = pick(
          "connect",
          "connect",
          "accept",
          "accept",
          "listen",
          "unlisten",
          "use",
          "use",
          "use",
          "use",
          "use"
        )
        const index = pick(0, 1, 2, 3) % ends.length
        if (verb !== "use") lines.push(`${verb}: ${show(yield* attempt(calls[verb]() as Open<unknown>, settle))}`)
        else if (ends.length > 0) lines.push(`${index} ${yield* ends[index]!.step(pick, settle)}`)
      }
      return lines
    })

const tcp: Open<Network> = Effect.sync(() => {
  // A loopback address of its own, so that no other test has the port while it is free.
  const address = { host: "127.0.77.1", port: 0 }
  return {
    listen: Effect.suspend(() =>
      Effect.tap(Tcp.listen({ ...address, noDelay: true }), (server) =>
        Effect.sync(() => (address.port = server.address.port))
      )
    ),
    connect: Effect.suspend(() => Tcp.connect({ ...address, noDelay: true }))
  }
})

const unix: Open<Network> = Effect.map(Fs.mkdtempScoped("/tmp/effect-uv-"), (folder) => ({
  listen: Pipe.listen({ path: `${folder}/socket` }),
  connect: Pipe.connect({ path: `${folder}/socket` })
}))

const connected = (setUp: Open<Network>): Open<ReadonlyArray<ByteStream>> =>
  Effect.gen(function* () {
    const { connect, listen } = yield* setUp
    const server = yield* listen
    return [yield* connect, yield* server.accept]
  })

export const streams: Readonly<Record<string, Script>> = {
  "tcp connection": pairOf(connected(tcp)),
  "tcp listener": listenerOf(tcp),
  "unix connection": pairOf(connected(unix)),
  "unix listener": listenerOf(unix),
  "socket pair": pairOf(Pipe.pair()),
  "anonymous pipe": pairOf(Pipe.anonymous())
}
