/** Each ratio as a bar, on a scale where further right is better. */
import type { Measurement } from "./measure.ts"

const ROW = 22
const LEFT = 500
const WIDTH = 960
/** Pixels for each doubling. */
const OCTAVE = 48
const TICKS = [0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32]

const x = (ratio: number): number => Math.round(LEFT + OCTAVE * Math.log2(Math.min(Math.max(ratio, 0.1), 40) / 0.1))
const escaped = (text: string): string => text.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`)

export const chart = (measurements: ReadonlyArray<Measurement>): string => {
  const bars = measurements.flatMap(({ verdicts, workload }) =>
    verdicts
      .filter(({ against }) => against !== undefined)
      .map(({ against, atLeast, atMost, isMet, ratio }) => ({
        label: `${workload.title}, against ${against}`,
        value: atLeast === undefined ? 1 / ratio : ratio,
        target: atLeast ?? 1 / atMost!,
        isMet
      }))
  )
  const bottom = 50 + ROW * bars.length
  const grid = TICKS.map(
    (tick) =>
      `<path d="M${x(tick)} 44V${bottom}" stroke="${tick === 1 ? "#555" : "#ddd"}"/>` +
      `<text x="${x(tick)}" y="${bottom + 16}" text-anchor="middle">${tick}×</text>`
  )
  const rows = bars.map(({ isMet, label, target, value }, i) => {
    const [y, start, end] = [50 + ROW * i, Math.min(x(1), x(value)), Math.max(x(1), x(value))]
    return (
      `<text x="${LEFT - 8}" y="${y + 12}" text-anchor="end">${escaped(label)}</text>` +
      `<rect x="${start}" y="${y}" width="${end - start + 1}" height="15" fill="${isMet ? "#2b7bba" : "#d9822b"}"/>` +
      `<path d="M${x(target)} ${y - 2}v19" stroke="#000" stroke-width="2"/>` +
      `<text x="${Math.max(end, x(target)) + 6}" y="${y + 12}">${value.toFixed(2)}×</text>`
    )
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 28}" font-family="sans-serif" font-size="11">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="${WIDTH / 2}" y="24" text-anchor="middle" font-size="14">How many times better effect-uv is than its peer. A black mark is the target, and orange misses it.</text>`,
    ...grid,
    ...rows,
    "</svg>\n"
  ].join("\n")
}
