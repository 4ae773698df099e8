import { Process } from "@effect-uv/core"
import { NodeUv } from "@effect-uv/node"
import { describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import { FrameMeter } from "../../src/driver/process-frames.ts"

const stdio = ["pipe", "pipe", "inherit", "ipc"] as const

describe("the limits of a channel on Node", () => {
  it.live.each(["\\010\\000\\000\\001", "\\177\\377\\377\\377", "\\377\\377\\377\\374"])(
    "the length %s alone is past the default",
    (prefix) =>
      Effect.gen(function* () {
        const { ipc } = yield* Process.spawn("sh", ["-c", `printf '${prefix}' >&3; exec cat`], { stdio })
        expect((yield* Effect.flip(ipc.receive))._tag).toBe("EMSGSIZE")
      }).pipe(Effect.scoped, Effect.provide(NodeUv.layer))
  )

  it.live("messages within the limit pass, however much of a read they fill", () =>
    Effect.gen(function* () {
      const script = `process.on("message", (length) => process.send(Buffer.alloc(length, 255)))`
      const { ipc } = yield* Process.spawn(process.execPath, ["-e", script], { stdio, maxMessageBytes: 150_000 })
      for (let length = 0; length < 150_000; length += 1999) {
        yield* ipc.send(length)
        expect(((yield* ipc.receive).message as Uint8Array).length).toBe(length)
      }
    }).pipe(Effect.scoped, Effect.provide(NodeUv.layer))
  )

  it.live("a line that never ends is refused", () =>
    Effect.gen(function* () {
      const options = { stdio, serialization: "json", maxMessageBytes: 1_000_000 } as const
      const { ipc } = yield* Process.spawn("sh", ["-c", "exec cat /dev/zero >&3 2>&-"], options)
      expect((yield* Effect.flip(ipc.receive))._tag).toBe("EMSGSIZE")
    }).pipe(Effect.scoped, Effect.provide(NodeUv.layer))
  )

  it.live("the channel reads no more while maxPendingBytes wait", () =>
    Effect.gen(function* () {
      const script = `let sent = 0
        const next = () => sent < 50 && process.send(Buffer.alloc(1e6), () => { if (++sent === 2) console.log("two"); next() })
        next()
        process.stdin.on("data", () => console.log(sent))`
      const child = yield* Process.spawn(process.execPath, ["-e", script], { stdio, maxPendingBytes: 1_500_000 })
      expect(yield* child.stdout.readLine).toBe("two")
      for (let i = 0; i < 100; i++) {
        yield* child.stdin.write("?")
        expect(yield* child.stdout.readLine).toBe("2")
      }
      yield* Effect.replicateEffect(child.ipc.receive, 50, { discard: true })
    }).pipe(Effect.scoped, Effect.provide(NodeUv.layer))
  )

  it.each([
    ["advanced", [0, 0, 0, 3, 1, 2, 3, 0, 0, 0, 0], [0, 0, 0, 4]],
    ["json", [1, 2, 3, 10, 10], [1, 2, 3, 4]]
  ] as const)("%s messages are measured wherever a read splits them", (serialization, fitting, tooLong) => {
    const bytes = Uint8Array.from([...fitting, ...tooLong])
    for (let cut = 0; cut < bytes.length; cut++) {
      const meter = new FrameMeter(serialization, 3)
      expect(meter.scan(bytes.subarray(0, cut))).toBeUndefined()
      expect(meter.scan(bytes.subarray(cut))).toBe(Math.max(0, fitting.length - cut))
    }
  })
})
