import { expect, it } from "vitest"
import { blocksOf } from "../scripts/doc-blocks.ts"

const blockOf = (words, code) => blocksOf("docs/page.md", `# Page\n\n\`\`\`ts${words}\n${code}\n\`\`\`\n`)[0]

it.each([
  ["", "run()", { majors: [3, 4], kind: "program", file: "page/line-3.ts" }],
  [" no-run", "// worker.ts", { majors: [3, 4], kind: "no-run", file: "page/worker.ts" }],
  [" effect4", "// Effect 4\n// worker.ts", { majors: [4], kind: "program", file: "page/worker.ts" }],
  [" effect3 no-run", "// Effect 3 only", { majors: [3], kind: "no-run" }],
  [" no-run effect4", "// Effect 4", { majors: [4], kind: "no-run" }],
  [" effect4", '// Effect 4\nimport "a" from "vitest"', { majors: [4], kind: "test", file: "page/line-3.test.ts" }]
])("reads the block ts%s with %j", (words, code, expected) => {
  expect(blockOf(words, code)).toMatchObject(expected)
})

it.each([
  [" effect4", "run()"],
  [" effect4", "// Effect 3"],
  [" effect4", "run()\n// Effect 4"],
  [" effect3 effect4", "// Effect 3"],
  ["", "// Effect 4"],
  [" efect4", "run()"]
])("refuses the block ts%s with %j, and names its place", (words, code) => {
  expect(() => blockOf(words, code)).toThrow(/^docs\/page\.md:3: /)
})
