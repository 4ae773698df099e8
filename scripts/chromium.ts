import { existsSync } from "node:fs"
import { delimiter, join } from "node:path"
import { type Browser, chromium } from "playwright-core"

const NAMES = ["chromium", "chromium-browser", "google-chrome"]

/** Starts the Chromium on PATH, headless and with its own traffic off. */
export const launchChromium = (): Promise<Browser> => {
  const executablePath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((directory) => NAMES.map((name) => join(directory, name)))
    .find((path) => existsSync(path))
  if (executablePath === undefined) throw new Error(`None of ${NAMES.join(", ")} is on PATH.`)
  const off = ["gpu", "quic", "background-networking", "component-update", "sync"]
  return chromium.launch({ executablePath, args: ["--no-first-run", ...off.map((name) => `--disable-${name}`)] })
}
