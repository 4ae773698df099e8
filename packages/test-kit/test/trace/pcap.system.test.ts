import { Trace } from "@effect-uv/test-kit"
import { afterAll, describe, expect, it } from "../../../../test/support/vitest.ts"
import * as Effect from "#effect/Effect"
import { execFileSync } from "node:child_process"
import { createHash } from "node:crypto"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { BINARY, bulk, datagrams, story } from "./runs.ts"

const directory = mkdtempSync(join(tmpdir(), "effect-uv-pcap-"))
afterAll(() => rmSync(directory, { recursive: true }))

const tshark = (trace: Trace.Trace, ...args: Array<string>): string => {
  const file = join(directory, "run.pcap")
  writeFileSync(file, Trace.toPcap(trace))
  const checks = ["ip", "tcp", "udp"].flatMap((protocol) => ["-o", `${protocol}.check_checksum:TRUE`])
  return execFileSync("tshark", ["-n", "-r", file, ...checks, ...args], { stdio: "pipe", maxBuffer: 1e8 }).toString()
}

const table = <const F extends string>(trace: Trace.Trace, ...fields: Array<F>) =>
  tshark(trace, "-T", "fields", ...fields.flatMap((field) => ["-e", field]))
    .split("\n")
    .slice(0, -1)
    .map((line) => Object.fromEntries(line.split("\t").map((value, i) => [fields[i], value])) as Record<F, string>)

/** A bad checksum, a gap, an overlap, or an ACK for what was not sent. */
const complaints = (trace: Trace.Trace): string =>
  tshark(trace, "-Y", "tcp.checksum.status != 1 || ip.checksum.status != 1 || tcp.analysis.flags || _ws.malformed")

const noise = (length: number): Buffer => createHash("shake256", { outputLength: length }).digest()

describe("tshark on Trace.toPcap", () => {
  it.effect.each([4, 6] as const)("reassembles both directions of TCP over IPv%i", (family) =>
    Effect.gen(function* () {
      const data = noise(700_001)
      const trace = yield* bulk(data, family, family)
      const lines = tshark(trace, "-q", "-z", "follow,tcp,raw,0").split("\n")
      for (const direction of [/^[\da-f]+$/, /^\t[\da-f]+$/]) {
        const hex = lines.flatMap((line) => (direction.test(line) ? line.trim() : [])).join("")
        expect(Buffer.from(hex, "hex").equals(data)).toBe(true)
      }
      expect(complaints(trace)).toBe("")
    })
  )

  it.effect("sees handshakes, a refusal, a lost SYN and a reset, at their times", () =>
    Effect.gen(function* () {
      const trace = yield* story
      const rows = table(trace, "tcp.stream", "tcp.flags", "frame.time_epoch", "_ws.expert.message")
      const flags = (stream: number) =>
        rows.filter((row) => row["tcp.stream"] === String(stream)).map((row) => Number(row["tcp.flags"]))
      expect(flags(0).slice(0, 4)).toEqual([0x02, 0x12, 0x10, 0x18])
      expect(flags(0)).toContain(0x14)
      expect(flags(1)).toEqual([0x02, 0x14])
      expect(flags(2).slice(0, 4)).toEqual([0x02, 0x02, 0x12, 0x10])
      expect(flags(2).filter((flag) => flag === 0x11)).toHaveLength(2)
      const sent = trace.events.find(({ packet }) => packet)!
      expect(Math.round(Number(rows[0]!["frame.time_epoch"]) * 1e6)).toBe(trace.epoch * 1000 + sent.time)
      expect(complaints(trace).trim().split("\n")).toEqual([expect.stringMatching(/Retransmission.*SYN/)])
    })
  )

  it.effect("follows a connection whose start and payloads the trace left out", () =>
    Effect.gen(function* () {
      const whole = yield* bulk(noise(700_001), 4, 1)
      const events = whole.events.slice(whole.events.length >> 1).map((event) => {
        if (event.packet === undefined) return event
        const { data, ...packet } = event.packet
        return { ...event, packet }
      })
      const rows = table({ ...whole, events }, "tcp.len", "tcp.analysis.lost_segment", "tcp.analysis.retransmission")
      const sent = events.reduce((sum, { packet }) => sum + (packet?.length ?? 0), 0)
      expect(sent).toBeGreaterThan(0)
      expect(rows.reduce((sum, row) => sum + Number(row["tcp.len"]), 0)).toBe(sent)
      expect(rows.filter((row) => row["tcp.analysis.lost_segment"] || row["tcp.analysis.retransmission"])).toEqual([])
    })
  )

  it.each([
    ["10.0.0.1", "10.0.0.2", 65_507],
    ["fd00::1", "fd00::2", 65_527]
  ])("reads datagrams from %s, from empty to the largest", (from, to, largest) => {
    const payloads = [new Uint8Array(0), Uint8Array.of(7), BINARY, noise(largest)]
    expect(table(datagrams(payloads, from, to), "_ws.col.Source", "udp.checksum.status", "udp.payload")).toEqual(
      payloads.map((data) => ({
        "_ws.col.Source": from,
        "udp.checksum.status": "1",
        "udp.payload": Buffer.from(data).toString("hex")
      }))
    )
  })
})
