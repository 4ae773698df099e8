/** The TypeScript blocks of the manual, as files that can be compiled and run. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { basename, join } from "node:path"

export interface Block {
  /** The page and the line on which the block starts. */
  readonly place: string
  readonly file: string
  /** A block marked `no-run` needs something that a test cannot give it, such as a terminal. */
  readonly kind: "program" | "test" | "no-run"
}

export const pagesOf = (root: string): ReadonlyArray<string> => [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`)
]

/**
 * Writes each block into `folder`. A block whose first line is a comment with only a file name, such as `// worker.ts`,
 * gets that name, so that its page's other blocks can import it.
 */
export const extract = (root: string, folder: string): ReadonlyArray<Block> => {
  rmSync(folder, { recursive: true, force: true })
  return pagesOf(root).flatMap((page) => {
    const text = readFileSync(join(root, page), "utf8")
    const directory = join(folder, basename(page, ".md"))
    return Array.from(text.matchAll(/^```ts( no-run)?\n(.*?)^```$/gms), ({ 1: mark, 2: code = "", index }) => {
      const line = text.slice(0, index).split("\n").length
      const isTest = /from "(vitest|@effect\/vitest|@effect-uv\/test-kit\/Vitest)"/.test(code)
      const name = /^\/\/ ([\w.-]+\.ts)\n/.exec(code)?.[1] ?? `line-${line}${isTest ? ".test" : ""}.ts`
      mkdirSync(directory, { recursive: true })
      writeFileSync(join(directory, name), code)
      return {
        place: `${page}:${line}`,
        file: join(directory, name),
        kind: mark ? "no-run" : isTest ? "test" : "program"
      }
    })
  })
}
