/** Puts a run's figures into docs/performance.md. */
import { readFileSync, writeFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { format, resolveConfig } from "prettier"
import { describeGrowth, type Growth } from "./growth.ts"
import type { Measurement } from "./measure.ts"
import { describeFigure, describeRatio, describeTarget, number } from "./text.ts"

const PAGE = fileURLToPath(new URL("../../docs/performance.md", import.meta.url))

const table = (head: ReadonlyArray<string>, rows: ReadonlyArray<ReadonlyArray<string>>): string =>
  [head, head.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")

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

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export const writeSection = async (name: string, text: string): Promise<void> => {
  const section = new RegExp(`(<!-- ${name} -->).*(<!-- /${name} -->)`, "s")
  const page = readFileSync(PAGE, "utf8")
  if (!section.test(page)) throw new Error(`${PAGE} has no section named ${name}`)
  const changed = page.replace(section, (_, open: string, close: string) => `${open}\n\n${text}\n\n${close}`)
  writeFileSync(PAGE, await format(changed, { ...(await resolveConfig(PAGE)), filepath: PAGE }))
}
