/** The TypeScript blocks of the manual, as files that can be compiled and run. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"

export interface Block {
  /** The page and the line on which the block starts. */
  readonly place: string
  /** A relative path. */
  readonly file: string
  readonly code: string
  /** A block marked `no-run` needs something that a test cannot give it, such as a terminal. */
  readonly kind: "program" | "test" | "no-run"
  /** The versions of Effect that it is for: both, unless it is marked `effect3` or `effect4`. */
  readonly majors: ReadonlyArray<number>
}

const MARKS = ["no-run", "effect3", "effect4"]

export const pagesOf = (root: string): ReadonlyArray<string> => [
  "README.md",
  "CONTRIBUTING.md",
  "examples/README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`)
]

/** A fence's words are not rendered, so a block for one major has to tell the reader in its first line. */
const majorsOf = (place: string, marks: ReadonlyArray<string>, code: string): ReadonlyArray<number> => {
  const unknown = marks.find((mark) => !MARKS.includes(mark))
  if (unknown !== undefined) throw new Error(`${place}: "${unknown}" is none of ${MARKS.join(", ")}`)
  const marked = [3, 4].filter((major) => marks.includes(`effect${major}`))
  const stated = /^\/\/ Effect (\d+)\b/.exec(code)?.[1] ?? ""
  if (marked.join() !== stated) {
    throw new Error(`${place}: a block starts with "// Effect N" if, and only if, its fence says "effectN"`)
  }
  return marked.length === 0 ? [3, 4] : marked
}

/**
 * A block that starts with a comment with only a file name, such as `// worker.ts`, gets that name, so that its page's
 * other blocks can import it. `// Effect 4` goes above that comment.
 */
export const blocksOf = (page: string, text: string): ReadonlyArray<Block> =>
  Array.from(text.matchAll(/^```ts\b([^\n]*)\n(.*?)^```$/gms), ({ 1: words = "", 2: code = "", index }) => {
    const line = text.slice(0, index).split("\n").length
    const place = `${page}:${line}`
    const marks = words.split(" ").filter((word) => word !== "")
    const isTest = /from "(vitest|@effect\/vitest|@effect-uv\/test-kit\/Vitest)"/.test(code)
    const name = /^(?:\/\/ Effect \d.*\n)?\/\/ ([\w.-]+\.ts)\n/.exec(code)?.[1]
    return {
      place,
      file: join(page.replace(/^docs\/|\.md$/g, ""), name ?? `line-${line}${isTest ? ".test" : ""}.ts`),
      code,
      kind: marks.includes("no-run") ? "no-run" : isTest ? "test" : "program",
      majors: majorsOf(place, marks, code)
    }
  })

/** Writes the blocks that are for this major of Effect into `folder`. */
export const extract = (root: string, folder: string, major: number): ReadonlyArray<Block> => {
  const blocks = pagesOf(root)
    .flatMap((page) => blocksOf(page, readFileSync(join(root, page), "utf8")))
    .filter(({ majors }) => majors.includes(major))
  rmSync(folder, { recursive: true, force: true })
  for (const { code, file } of blocks) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), code)
  }
  return blocks
}
