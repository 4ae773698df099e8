import * as Sim from "@effect-uv/test-kit/Sim"
import { afterEach, describe, expect, it, vi } from "vitest"
import * as Effect from "#effect/Effect"
import { chatter } from "./support.ts"

const run = (options) => Effect.runPromise(Sim.run(chatter, { quiet: true, ...options }))
const refusal = (replay) => Effect.runPromise(Effect.flip(Sim.run(chatter, { replay, quiet: true })))
const { digest, replay } = await run({ seed: 9 })
const line = `EFFECT_UV_REPLAY=${replay}`
const wrapped = (between) => line.replace(/.{40}/g, `$&${between}`)

afterEach(() => void vi.unstubAllEnvs())

describe("a pasted replay string", () => {
  it.each(
    Object.entries({
      "in quotes": `"${replay}"`,
      "in single quotes": `'${replay}'`,
      "in backticks": `\`${replay}\``,
      "in curly quotes": `“${replay}”`,
      "in a code block": `\`\`\`sh\n${line}\n\`\`\``,
      "as the printed line": line,
      "after export": `export EFFECT_UV_REPLAY='${replay}';`,
      "in a command": `$ ${line} pnpm test effect-uv1.test.ts`,
      "for PowerShell": `$env:EFFECT_UV_REPLAY = "${replay}"`,
      "as an option": `{ replay: '${replay}', seed: 9 },`,
      "at the end of a sentence": `It fails with ${replay}.`,
      "in colour": `\u001b[31m${wrapped("\u001b[39m\n\u001b[31m")}\u001b[39m`,
      "in JSON": JSON.stringify({ message: `To replay it:\n${wrapped("\n")}\n at main` }),
      "in a quoted mail": `> ${wrapped("\r\n> ")}`,
      "in a CI log": wrapped("\n2026-01-02T03:04:05.6789012Z "),
      "as joined literals": `"${wrapped('" +\n  "')}"`,
      "with continued lines": wrapped("\\\n"),
      twice: `${line}\n${line}`,
      "after a copy that is cut short": `${replay.slice(0, 30)}…\n${line}`
    })
  )("is accepted %s, as the option and as the variable", async (_, text) => {
    expect((await run({ replay: text })).digest).toBe(digest)
    vi.stubEnv("EFFECT_UV_REPLAY", text)
    expect((await run({})).digest).toBe(digest)
  })

  it("is found in a whole report", async () => {
    const failing = Effect.andThen(chatter, Effect.fail("wrong"))
    const search = (options) => Effect.runPromise(Effect.flip(Sim.explore(failing, { runs: 1, ...options })))
    const { report, replay } = await search({})
    expect(await search({ replay: report })).toMatchObject({ reason: "Failed", replay })
  })

  it("is refused if it is cut short, missing or one of several", async () => {
    expect((await refusal(`"${line.slice(0, -3)}"`)).message).toMatch(/checksum/)
    expect((await refusal("EFFECT_UV_REPLAY=")).message).toMatch(/does not begin/)
    expect((await refusal(`${line}\n${(await run({ seed: 10 })).replay}`)).message).toMatch(/2 different ones/)
    expect((await refusal(`'${line.replace(/uv\d/, "uv3")}'`)).reason).toBe("Version")
  })
})
