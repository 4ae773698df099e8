import { NodeUv } from "@effect-uv/node"
import { expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { execa } from "execa"
import { listen } from "./scores.ts"

it.live("the Haxe client gets its ranks, records and refusal", () =>
  Effect.gen(function* () {
    const { port } = yield* listen(0)
    const { stdout } = yield* Effect.promise((cancelSignal) =>
      execa("haxe", ["-cp", import.meta.dirname, "--run", "Client", String(port)], { cancelSignal })
    )
    expect(stdout.split("\n")).toEqual([
      "the server says: a new record, 70",
      "red is number 1",
      "the server says: a new record, 95",
      "blue is number 1",
      "green is number 2",
      "top two: blue 95, green 80",
      expect.stringMatching(/^refused: Invalid arguments for scores\.submit at 0\.points: Expected number/)
    ])
  }).pipe(Effect.provide(NodeUv.layer))
)
