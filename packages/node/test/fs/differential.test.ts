/** `FS_SEQUENCES=10000 FS_SEED=2` runs more, and others. */
import * as NodeUv from "@effect-uv/node/NodeUv"
import * as Sim from "@effect-uv/test-kit/Sim"
import * as Effect from "#effect/Effect"
import * as fc from "fast-check"
import { describe, expect, it, onTestFinished } from "vitest"
import { play, sequences } from "./operations.ts"

const numRuns = Number(process.env.FS_SEQUENCES ?? 100)
const seed = Number(process.env.FS_SEED ?? 1)
const NOBODY = 65_534

const compare = async (without: ReadonlyArray<string>) => {
  const umask = process.umask(0o022)
  onTestFinished(() => void process.umask(umask))
  const user = { name: "tester", uid: process.geteuid(), gid: process.getegid() }
  const seen = new Set<string>()
  const property = fc.asyncProperty(sequences(without), async (sequence) => {
    const real = await Effect.runPromise(Effect.provide(play(sequence), NodeUv.layer))
    const program = Effect.andThen(Sim.configureSystem("main", { user }), play(sequence))
    const simulated = await Effect.runPromise(
      Effect.flatMap(Sim.run(program, { seed, trace: false }), (run) => run.exit)
    )
    expect(simulated).toEqual(real)
    for (const { tag } of real.results) seen.add(tag ?? "success")
  })
  await fc.assert(property, { numRuns, seed, includeErrorInReport: true })
  expect([...seen]).not.toContain("UNKNOWN")
  return [...seen]
}

describe.skipIf(process.platform !== "linux")(
  "the simulated disk answers as Linux does",
  { timeout: 60_000 + 200 * numRuns },
  () => {
    it("for this user", async () => {
      const common = ["success", "EBADF", "EEXIST", "EINVAL", "EISDIR", "ENAMETOOLONG", "ENOENT", "ENOTDIR"]
      expect(await compare([])).toEqual(expect.arrayContaining(common))
    })

    it("for a user whom permissions bind", async ({ skip }) => {
      try {
        process.setegid(NOBODY)
        process.seteuid(NOBODY)
      } catch {
        skip("only root can become another user; the other test has covered permissions")
      }
      onTestFinished(() => {
        process.seteuid(process.getuid())
        process.setegid(process.getgid())
      })
      // `access` goes by the real user, who is still root.
      expect(await compare(["access"])).toContain("EACCES")
    })
  }
)
