/** The page's style sheet. Red is kept for faults, so no host has it. */
export const STYLE = `
:root {
  color-scheme: light;
  --back: #ffffff; --panel: #f7f8fa; --line: #e2e5eb; --ink: #1b2130; --soft: #636c7e; --faint: #9aa2b1;
  --accent: #3358d4; --fault: #d5263d; --log: #9a6400;
  --host-0: #3358d4; --host-1: #0a8470; --host-2: #8e44c9; --host-3: #b85c00; --host-4: #0b7fa8; --host-5: #5c7c14;
  --sans: Inter, system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  --time: 148px;
}
:root.dark {
  color-scheme: dark;
  --back: #0e1118; --panel: #141924; --line: #262d3c; --ink: #e3e7f0; --soft: #929cb0; --faint: #5d677b;
  --accent: #7c9dff; --fault: #ff6678; --log: #eec15c;
  --host-0: #7c9dff; --host-1: #3fd3b0; --host-2: #cb96ff; --host-3: #ffa65c; --host-4: #58cdf5; --host-5: #b2d65e;
}
* { box-sizing: border-box; }
body {
  margin: 0; height: 100vh; display: flex; flex-direction: column;
  font: 13px/1.45 var(--sans); color: var(--ink); background: var(--back);
}
button, input { font: inherit; color: inherit; background: none; border: 0; padding: 0; }
button { cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
.host { color: var(--host, var(--soft)); font-weight: 600; margin-right: 7px; }
.fault-colour { color: var(--fault); }

header, nav { display: flex; align-items: center; gap: 8px 14px; padding: 0 18px; background: var(--panel); }
header { padding-top: 13px; }
h1 { margin: 0; font-size: 17px; letter-spacing: -0.01em; overflow-wrap: anywhere; }
#facts { flex: 1; margin: 2px 0 0; color: var(--soft); }
#facts span + span::before { content: "·"; margin: 0 8px; color: var(--faint); }
#theme {
  flex: none; width: 16px; height: 16px; border: 1.5px solid var(--soft); border-radius: 50%;
  background: linear-gradient(90deg, var(--soft) 50%, transparent 50%);
}
nav { flex-wrap: wrap; padding-block: 11px; }
#filter, #next-fault { height: 30px; padding: 0 11px; border: 1px solid var(--line); border-radius: 7px; background: var(--back); }
#filter { flex: 0 1 380px; min-width: 0; }
#filter::placeholder { color: var(--faint); }
#count { margin-left: auto; color: var(--soft); }
#groups { display: flex; flex-wrap: wrap; gap: 6px; }
.data { --group: var(--accent); }
.control, .system { --group: var(--soft); }
.faults, .row[data-kind=error] { --group: var(--fault); }
.logs { --group: var(--log); }
.chip { padding: 3px 11px; border: 1px solid var(--line); border-radius: 20px; background: var(--back); }
.chip::before { content: ""; display: inline-block; width: 7px; height: 7px; margin: 0 7px 1px 0; border-radius: 50%; background: var(--group); }
.chip[aria-pressed=false] { --group: var(--line); color: var(--faint); background: none; border-style: dashed; }

#overview { position: relative; flex: none; height: 44px; border-block: 1px solid var(--line); cursor: ew-resize; touch-action: none; overflow: hidden; }
canvas { display: block; width: 100%; height: 100%; }
#window {
  position: absolute; inset-block: 0; min-width: 4px; border: 1.5px solid var(--accent); border-radius: 4px;
  background: color-mix(in srgb, var(--accent) 10%, transparent);
}

main { flex: 1; min-height: 0; display: flex; }
#scroller { flex: 1; min-width: 0; overflow: auto; overflow-anchor: none; outline: 0; }
#viewport { position: sticky; top: 0; height: 100%; min-width: calc(var(--time) + var(--lanes) + 340px); overflow: hidden; }
#lanes { position: relative; z-index: 1; display: flex; align-items: center; height: 48px; background: var(--back); border-bottom: 1px solid var(--line); }
.lane { flex: none; width: calc(var(--lane) - 8px); margin: 0 4px; padding: 2px 4px; border-radius: 7px; line-height: 1.25; background: color-mix(in srgb, var(--host) 12%, transparent); }
.lane > * { display: block; margin: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
small { font: 10.5px/1.4 var(--mono); color: var(--soft); white-space: nowrap; }
#rows { position: relative; }
#rows svg { position: absolute; top: 0; left: var(--time); pointer-events: none; }
.row { display: flex; align-items: center; height: 24px; white-space: nowrap; cursor: default; }
.row.later { box-shadow: 0 1px var(--line) inset; }
.row:hover { background: var(--panel); }
.row[data-kind=fault], .row[data-kind=error] { background: color-mix(in srgb, var(--fault) 11%, transparent); }
.row[aria-selected=true] { background: color-mix(in srgb, var(--accent) 15%, transparent); box-shadow: 3px 0 var(--accent) inset; }
.time { flex: none; display: flex; justify-content: end; width: var(--time); padding: 0 12px 0 10px; font: 11px var(--mono); color: var(--soft); overflow: hidden; }
.time i { margin-right: auto; padding-right: 4px; font: 11px var(--sans); color: var(--log); }
.kind { flex: none; width: 92px; margin-left: var(--lanes); padding: 0 6px 0 8px; font-size: 11px; color: var(--group); overflow: hidden; text-overflow: ellipsis; }
.kind span { padding: 2px 6px; border-radius: 4px; }
.row:is([data-kind=send].data, .faults, .logs) .kind span { font-weight: 600; background: color-mix(in srgb, var(--group) 14%, transparent); }
.what { flex: 1; min-width: 0; padding-right: 12px; overflow: hidden; text-overflow: ellipsis; }
.row:is(.system, .control, [data-kind=deliver]) :is(.what, .kind) { color: var(--soft); }
.row:is(.system, .control, [data-kind=deliver]) .host { font-weight: 400; }
.row:is(.faults, [data-kind=error]) .what { color: var(--fault); }
.to { margin-right: 7px; color: var(--faint); }
code, .flag { margin-left: 2px; font: 12px var(--mono); }
.empty { padding: 40px; text-align: center; color: var(--soft); }

.life { stroke: var(--host); stroke-width: 2; opacity: 0.35; }
.life.paused { stroke-width: 8; stroke-dasharray: 2 4; }
.life.down { stroke: var(--fault); stroke-dasharray: 2 4; opacity: 0.8; }
.life.absent { stroke: var(--line); stroke-width: 1; opacity: 1; }
.mark { fill: var(--host); }
.mark.system { fill: var(--back); stroke: var(--host); stroke-width: 1.5; }
.mark:is(.faults, .logs) { fill: var(--group); stroke: var(--back); stroke-width: 1.5; }
.arrow { color: var(--host); stroke-width: 1.6; }
.arrow.control { opacity: 0.55; stroke-width: 1.1; }
.arrow.selected { opacity: 1; stroke-width: 3; }
.shaft { fill: none; stroke: currentColor; }
.tip { fill: currentColor; }
.arrow.lost { color: var(--fault); opacity: 1; }
.arrow:is(.lost, .pending) .shaft { stroke-dasharray: 4 3; }
.lost .tip { stroke: currentColor; stroke-width: 2; stroke-linecap: round; }

aside { flex: none; width: 350px; padding: 0 18px 18px; overflow: auto; border-left: 1px solid var(--line); background: var(--panel); overflow-wrap: anywhere; }
#summary { margin: 16px 0 0; padding: 10px 12px; max-height: 40%; overflow: auto; white-space: pre-wrap; border: 1px solid var(--line); border-left: 3px solid var(--accent); border-radius: 7px; background: var(--back); }
#summary:empty { display: none; }
h2 { display: flex; align-items: center; margin: 20px 0 8px; font-size: 11px; letter-spacing: 0.06em; text-transform: uppercase; color: var(--soft); }
h2 span { flex: 1; }
dl { display: grid; grid-template-columns: 90px 1fr; gap: 5px 0; margin: 0; }
dt { color: var(--soft); }
dd { margin: 0; }
pre { margin: 10px 0 0; padding: 10px 12px; max-height: 45vh; overflow: auto; font: 12px/1.55 var(--mono); white-space: pre-wrap; border: 1px solid var(--line); border-radius: 7px; background: var(--back); }
.hex { display: flex; justify-content: space-between; gap: 6px; font-size: 11.5px; white-space: pre; }
.hex :first-child { color: var(--faint); }
.hex :last-child { color: var(--accent); }
.tab { padding: 2px 9px; border-radius: 5px; font-size: 12px; }
.tab[aria-pressed=true] { color: var(--accent); background: color-mix(in srgb, var(--accent) 15%, transparent); }
.link { color: var(--accent); }
.link:hover, .fault:hover span { text-decoration: underline; }
.fault { display: flex; align-items: baseline; gap: 8px; width: 100%; padding: 4px 0; text-align: left; }
.fault::before { content: ""; flex: none; width: 7px; height: 7px; rotate: 45deg; background: var(--fault); }
.fault span { flex: 1; }
.hint { margin: 18px 0 0; color: var(--soft); }

@media (max-width: 860px) {
  :root { --time: 84px; }
  .time i { display: none; }
  main { flex-direction: column; }
  aside { width: auto; height: 35%; border-left: 0; border-top: 1px solid var(--line); }
}
`
