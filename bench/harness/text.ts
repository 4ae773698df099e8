/** Measurements as text. */
import type { Figure, Measurement, Verdict } from "./measure.ts"

export const number = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 })

export const describeFigure = ({ isCost, median, spread }: Figure, unit: string): string =>
  `${number(median)} ${unit}${isCost ? "" : "/s"} ±${Math.round(spread * 100)}%`

export const describeTarget = ({ against, atLeast, atMost }: Verdict): string =>
  `${atLeast === undefined ? `≤ ${number(atMost!)}` : `≥ ${number(atLeast)}`}${against === undefined ? "" : "×"}`

export const describeRatio = ({ against, ratio }: Verdict): string =>
  against === undefined ? number(ratio) : `${ratio.toFixed(2)}× ${against}`

export const describe = ({ figures, unavailable, verdicts, workload }: Measurement): string =>
  [
    workload.title,
    ...figures.map((figure) => {
      const cpu =
        figure.cpu === undefined ? "" : `${number(figure.cpu)} µs CPU each, ${number(figure.rss! / 2 ** 20)} MiB`
      return `  ${figure.contender.padEnd(26)} ${describeFigure(figure, workload.unit).padEnd(38)} ${cpu}`
    }),
    ...Array.from(unavailable, ([contender, reason]) => `  ${contender.padEnd(26)} skipped: ${reason}`),
    ...verdicts.map(
      (verdict) =>
        `  ${verdict.isMet ? "met   " : "MISSED"} ${verdict.of ?? "effect-uv"} is ${describeRatio(verdict)}` +
        ` (target ${describeTarget(verdict)})`
    )
  ].join("\n")
