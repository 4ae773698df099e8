/**
 * The trace page: markup, style, the saved trace and the script, in one file.
 *
 * The script is the source text of the functions in page/. So each of them must stand alone: it imports only types,
 * uses nothing else from its module, and is handed the other parts as arguments.
 */
import { textOf } from "@effect-uv/core/driver/code"
import type { Trace } from "../world/event.ts"
import { makeDetails } from "./page/details.ts"
import { makeDiagram } from "./page/diagram.ts"
import { makeDom } from "./page/dom.ts"
import { makeFilter } from "./page/filter.ts"
import { main } from "./page/main.ts"
import { makeModel } from "./page/model.ts"
import { makeOverview } from "./page/overview.ts"
import { STYLE } from "./page/style.ts"
import { makeText } from "./page/text.ts"
import { encode } from "./saved.ts"

/** Options of `toHtml`. */
export interface HtmlOptions {
  /** The page's heading. Default "Trace". */
  readonly title?: string | undefined
  /** Text that is shown beside the events, such as the error that the run ended with. */
  readonly summary?: string | undefined
}

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'"

const escaped = (text: string): string => String(text).replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`)

const script = (): string => {
  const parts = { makeDetails, makeDiagram, makeDom, makeFilter, makeModel, makeOverview, makeText }
  const sources = Object.entries(parts).map(([name, part]) => `${name}: ${textOf(part)}`)
  return `"use strict"; (${textOf(main)})({\n${sources.join(",\n")}\n})`
}

export const toHtml = (trace: Trace, { summary = "", title = "Trace" }: HtmlOptions = {}): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
  <h1>${escaped(title)}</h1>
  <p id="facts"></p>
  <button id="theme" title="Switch between light and dark" aria-label="Switch between light and dark"></button>
</header>
<nav>
  <input id="filter" type="search" aria-label="Filter" autocomplete="off" spellcheck="false"
    placeholder="Filter by text, host:name, kind:send, conn:3 or -word">
  <span id="groups"></span>
  <output id="count"></output>
  <button id="next-fault" title="Go to the next fault (f)">Next fault</button>
</nav>
<div id="overview" title="The whole run. Click or drag to go there."><canvas></canvas><div id="window"></div></div>
<main>
  <div id="scroller" tabindex="0" role="listbox" aria-label="Events">
    <div id="viewport"><div id="lanes"></div><div id="rows"></div></div>
    <div id="spacer"></div>
  </div>
  <aside>
    <p id="summary">${escaped(summary)}</p>
    <div id="details"></div>
  </aside>
</main>
<noscript>This page needs JavaScript.</noscript>
<script id="trace" type="application/json">${encode(trace).replaceAll("<", "\\u003c")}</script>
<script>${script()}</script>
</body>
</html>
`
