import * as Tcp from "@effect-uv/core/Tcp"
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Leaks from "@effect-uv/test-kit/Leaks"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as sim from "@effect-uv/test-kit/Vitest"
import { describe, expect, it } from "#test/vitest"
import * as Effect from "#effect/Effect"
import { execFile } from "node:child_process"
import { mkdtemp, readFile, rm } from "node:fs/promises"
import { tmpdir } from "node:os"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { badNetwork, onOneMachine, onThreeHosts } from "./job.ts"
import { startLocally } from "./local.ts"
import { MAX_LINE_BYTES } from "./protocol.ts"

describe.each([
  ["Node", NodeUv.layer],
  ["the simulator", Sim.layer()]
])("the key-value service on %s", (_, layer) => {
  const test = (name, body) => it.live(name, () => Effect.provide(Leaks.check(Effect.gen(body)), layer))
  const session = (endpoint, input) =>
    Effect.gen(function* () {
      const socket = yield* Tcp.connect(endpoint)
      yield* Effect.andThen(socket.write(input), socket.end)
      return new TextDecoder()
        .decode(yield* socket.readAll())
        .split("\n")
        .slice(0, -1)
    })

  test("counts each visit on each node", function* () {
    expect(yield* onOneMachine).toEqual(["VALUE 6", "VALUE 6", "VALUE 6"])
  })

  test("copies writes, takes an id once and explains its errors", function* () {
    const { primary, replicas } = yield* startLocally(0)
    const answers = yield* session(
      primary,
      "set k héllo  world\r\nADD n 2 x\nADD n 2 x\nADD k 1\nGET\nDEL k\nSET cut sh"
    )
    expect(answers).toEqual(["OK", "VALUE 2", "VALUE 2", ...Array(3).fill(expect.stringMatching(/^ERROR \w/))])
    expect(yield* session(replicas[1], "GET k\nGET cut\nSET k v\n")).toEqual([
      "VALUE héllo  world",
      "NONE",
      "ERROR this is a replica"
    ])
  })

  test("replicates the longest line that it takes", function* () {
    const { primary, replicas } = yield* startLocally(0)
    const value = "v".repeat(MAX_LINE_BYTES - "SET k ".length)
    expect(yield* session(primary, `SET k ${value}\n`)).toEqual(["OK"])
    expect(yield* session(replicas[0], "GET k\n")).toEqual([`VALUE ${value}`])
  })
})

sim.sweep("the key-value service leaks nothing when interrupted", onOneMachine)
sim.deterministic("the key-value service is deterministic", onThreeHosts(false), { faults: badNetwork })

it("the main job runs on both layers, finds the bug and writes its page", { timeout: 300_000 }, async (context) => {
  const folder = await mkdtemp(`${tmpdir()}/kv-`)
  context.onTestFinished(() => rm(folder, { recursive: true }))
  const main = fileURLToPath(new URL("main.ts", import.meta.url))
  const flags = ["--conditions=effect-uv-source", "--import=tsx"]
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, main, `${folder}/new/trace.html`])
  expect(stdout.match(/VALUE 6, VALUE 6, VALUE 6\n.*, 0 handles left open/g)).toHaveLength(3)
  expect(stdout).toMatch(/digests are equal[^]*seeds pass[^]*expected VALUE 6, got VALUE \d[^]*fails in the same way/)
  expect(await readFile(`${folder}/new/trace.html`, "utf8")).toMatch(/^<!doctype html>/i)
})
