import { Trace } from "@effect-uv/test-kit"
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest"
import * as Effect from "#effect/Effect"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import type { Browser, Page } from "playwright-core"
import { launchChromium } from "../../../../scripts/chromium.ts"
import { datagrams, MARKUP, story } from "./runs.ts"

const directory = mkdtempSync(join(tmpdir(), "effect-uv-page-"))
const trace = await Effect.runPromise(story)
const numbered = (count: number) => datagrams(Array.from({ length: count }, (_, i) => Buffer.from(`ping ${i};`)))

let browser: Browser
beforeAll(async () => void (browser = await launchChromium()), 60_000)
afterAll(async () => {
  await browser.close()
  rmSync(directory, { recursive: true })
})

/** Opens the page from a file. The test fails if the page throws, logs an error or asks for anything. */
const open = async (trace: Trace.Trace, options?: Trace.HtmlOptions, height = 1800): Promise<Page> => {
  const url = pathToFileURL(join(directory, "trace.html"))
  writeFileSync(url, Trace.toHtml(trace, options))
  const page = await browser.newPage({ viewport: { width: 1400, height } })
  const troubles: Array<string> = []
  page.on("pageerror", (error) => troubles.push(String(error)))
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()))
  page.on("request", (request) => request.url() === url.href || troubles.push(request.url()))
  onTestFinished(async () => {
    await page.close()
    expect(troubles).toEqual([])
  })
  await page.goto(url.href)
  return page
}

const count = (page: Page, selector: string) => page.locator(selector).count()
const lines = (page: Page) => page.locator(".row .what").allTextContents()
const ofKind = (kind: string) => trace.events.filter((event) => event.kind === kind).length

describe("the trace page", () => {
  it("has a lane for each host, a row for each event and an arrow for each packet", async () => {
    const page = await open(trace)
    expect(await page.locator(".lane b").allTextContents()).toEqual(["main", "alpha", "beta"])
    expect(await count(page, ".row")).toBe(trace.events.length)
    expect(await count(page, ".arrow.arrived")).toBe(ofKind("deliver"))
    expect(await count(page, ".arrow.lost")).toBe(1)
    expect(await count(page, ".life.down")).toBe(1)
    expect(await page.locator(".row[data-kind=fault] .kind").allTextContents()).toEqual(["partition", "crash"])
  })

  it("draws an arrow from the sender's lane and row to the receiver's", async () => {
    const page = await open(numbered(1))
    const box = async (selector: string) => (await page.locator(selector).boundingBox())!
    const [arrow, a, b, sent, got] = await Promise.all(
      [".arrow", ".lane >> nth=0", ".lane >> nth=1", "#event-0", "#event-1"].map(box)
    )
    const gaps = [
      arrow.x - (a.x + a.width / 2),
      arrow.x + arrow.width - (b.x + b.width / 2),
      arrow.y - (sent.y + sent.height / 2),
      arrow.y + arrow.height - (got.y + got.height / 2)
    ]
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(6)
  })

  it("shows a payload as text and as hex", async () => {
    const page = await open(datagrams([Buffer.from("héllo\r\n"), Uint8Array.of(0, 255, 65)]))
    await page.click("#event-1")
    expect(await page.textContent("#payload")).toBe("héllo\\r\n")
    await page.click("#event-2")
    expect(await page.locator("#payload span").allTextContents()).toEqual(["0000", "00 ff 41", "..A"])
    await page.click("#event-0")
    await page.click("button:text-is('Hex')")
    expect(await page.textContent("#payload")).toContain("68 c3 a9 6c 6c 6f 0d 0a")
  })

  it("keeps payloads, names and every other text as text", async () => {
    const { events, ...rest } = datagrams([Buffer.from(MARKUP)])
    const hosts = [{ name: MARKUP, addresses: [MARKUP] }]
    const more = [MARKUP, "fault", "constructor"].map((kind) => ({ time: 99, kind, text: MARKUP, fault: MARKUP }))
    const all = [...events, ...more].map((event) => ({ ...event, host: MARKUP }))
    const page = await open({ ...rest, digest: MARKUP, hosts, events: all }, { title: MARKUP, summary: MARKUP })
    const shown = MARKUP.replace("\u202e", "\\u{202e}")
    for (const index of all.keys()) {
      await page.click(`#event-${index}`)
      expect(await page.textContent("#details pre")).toBe(shown)
      expect(await count(page, "img")).toBe(0)
    }
    expect(await page.textContent(".lane b")).toBe(shown)
    expect(await page.textContent("#summary")).toBe(MARKUP)
    expect(await page.title()).toBe(MARKUP)
  })

  it("filters by text, payload, host, kind and connection", async () => {
    const page = await open(trace)
    const found = async (query: string) => page.fill("#filter", query).then(() => lines(page))
    expect(await found('"ALPHA said"')).toEqual(["mainINFO alpha said héllo wörld"])
    expect(await found("kind:fault,drop")).toHaveLength(3)
    expect(await found("kind:fault -crash")).toEqual(["mainpackets to and from beta are lost"])
    expect(await found("ABCDEFGH")).toHaveLength(4)
    expect(await count(page, ".arrow")).toBe(2)
    expect(await found("no-such-text (")).toEqual([])
    expect(await page.textContent("#count")).toBe(`0 of ${trace.events.length} events`)
    const refused = trace.events.find(({ packet }) => packet?.to.port === 8)!.packet!
    expect(await found(`conn:${refused.connection} kind:send`)).toEqual(["main→alphaSYN", "alpha→mainRST"])
    await page.click(".lane:has-text('beta')")
    expect(await page.inputValue("#filter")).toBe("host:beta")
    expect(await lines(page)).toContain("main→betaSYN")
    expect((await lines(page)).join()).not.toContain("alpha")
    await page.fill("#filter", "")
    await page.click(".chip.logs")
    expect(await count(page, ".row")).toBe(trace.events.length - ofKind("log"))
  })

  it("goes from fault to fault, steps by key, and keeps the selection in its address", async () => {
    const page = await open(trace, {}, 500)
    const selected = () => page.getAttribute("[aria-selected=true]", "data-index").then(Number)
    const crash = trace.events.findIndex(({ fault }) => fault === "crash")
    await page.fill("#filter", "kind:log")
    await page.click("#next-fault")
    await page.keyboard.press("f")
    expect(await selected()).toBe(crash)
    await page.keyboard.press("ArrowUp")
    await page.reload()
    expect(await selected()).toBe(crash - 1)
  })

  it("follows the system's theme, and has a switch", async () => {
    const page = await open(trace)
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
    expect(await background()).toBe("rgb(255, 255, 255)")
    await page.emulateMedia({ colorScheme: "dark" })
    await expect.poll(background, { timeout: 10_000 }).toBe("rgb(14, 17, 24)")
    await page.click("#theme")
    expect(await background()).toBe("rgb(255, 255, 255)")
  })

  it("opens with no events", async () => {
    const page = await open(numbered(0))
    await page.keyboard.press("ArrowDown")
    expect(await page.textContent("#rows")).toBe("No events to show.")
  })

  // The second is more than a browser can scroll through pixel by pixel.
  it.each([100_000, 400_000])("reaches each of %i events, and draws only what is in view", async (events) => {
    const page = await open(numbered(events / 2), {}, 800)
    await page.evaluate(() => document.getElementById("scroller")!.scrollTo(0, 1e9))
    const last = await page.locator(`#event-${events - 1}`).boundingBox()
    expect(last!.y + last!.height).toBeCloseTo(800, -1)
    expect(await count(page, "*")).toBeLessThan(1000)
    await page.click("#overview")
    expect(Number(await page.getAttribute(".row >> nth=0", "data-index")) / events).toBeCloseTo(0.5)
    await page.fill("#filter", '"ping 31415;"')
    expect(await lines(page)).toEqual(["a→bping 31415;", "bgets 11 bytes after 50 µs"])
  })
})
