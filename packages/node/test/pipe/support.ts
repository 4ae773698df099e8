import { NodeUv } from "@effect-uv/node"
import * as Effect from "#effect/Effect"
import { mkdtempSync, rmSync } from "node:fs"
import { onTestFinished } from "vitest"

export const run = (body) => Effect.runPromise(Effect.gen(body).pipe(Effect.scoped, Effect.provide(NodeUv.layer)))

/** A directory that goes when the test ends. Its path is short enough for a socket. */
export const directory = () => {
  const path = mkdtempSync("/tmp/effect-uv-")
  onTestFinished(() => rmSync(path, { recursive: true }))
  return path
}

export const text = (bytes) => new TextDecoder().decode(bytes)
