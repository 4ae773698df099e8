/** A run's figures as the tables of docs/performance.md. */
import { table } from "../../scripts/page.ts"
import { describeGrowth, type Growth } from "./growth.ts"
import type { Measurement } from "./measure.ts"
import { describeFigure, describeRatio, describeTarget, number } from "./text.ts"

export const resultsTable = (measurements: ReadonlyArray<Measurement>): string =>
  table(
    ["Workload", "Contender", "Median", "CPU each", "Ours against the target"],
    measurements.flatMap(({ figures, verdicts, workload }) =>
      figures.map((figure, i) => [
        i === 0 ? workload.title : "",
        figure.contender,
        describeFigure(figure, workload.unit),
        figure.cpu === undefined ? "" : `${number(figure.cpu)} µs`,
        verdicts
          .filter(({ against = "effect-uv" }) => against === figure.contender)
          .map((verdict) => {
            const ratio = `${verdict.of === undefined ? "" : `${verdict.of}: `}${describeRatio(verdict).split(" ")[0]}`
            return `${ratio}, ${verdict.isMet ? "meets" : "**misses**"} ${describeTarget(verdict)}`
          })
          .join("; ")
      ])
    )
  )

export const growthTable = (growths: ReadonlyArray<Growth>): string =>
  table(
    ["Workload", "Size", "CPU or memory each", "Peak memory"],
    growths.map((growth) => [`\`${growth.workload.id}\``, ...describeGrowth(growth)])
  )
